#include "Core/Mesh/NearPoints.h"

#include <algorithm>

#include "Core/Base/DisjointSets.h"
#include "Core/Mesh/Weld.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// Two computations of one number may differ by so many units of its last place.
constexpr double kRoundings = 16;

/// A larger distance, as a fraction of the local cell size, is a true gap at any precision.
constexpr double kMaxFractionOfCell = 1e-2;

double epsilonOf(bool isFloat) {
  return isFloat ? std::numeric_limits<float>::epsilon() : std::numeric_limits<double>::epsilon();
}

/// Gives each group of points one value, where theirs differ by at most `tolerance`.
void snapValues(const Groups& groups, int component, double tolerance, Array& array) {
  for (std::size_t group = 0; group < groups.size(); ++group) {
    if (groups[group].size() < 2) continue;
    Range range;
    double sum = 0;
    for (const Index point : groups[group]) {
      range.add(array.get(point, component));
      sum += array.get(point, component);
    }
    if (range.width() == 0 || !(range.width() <= tolerance) || !std::isfinite(sum)) continue;
    const double mean = sum / static_cast<double>(groups[group].size());
    for (const Index point : groups[group]) array.set(point, component, mean);
  }
}

}  // namespace

NearPoints::NearPoints(const TetMesh& mesh)
    : mesh_(mesh), squaredSizes_(mesh.points.size(), kInfinity) {}

void NearPoints::addCell(std::span<const Index> points) {
  for (const Index a : points) {
    for (const Index b : points) {
      const double square = squaredLength(mesh_.points[a] - mesh_.points[b]);
      if (square > 0) squaredSizes_[a] = std::min(squaredSizes_[a], square);
    }
  }
}

std::vector<Index> NearPoints::firsts() const {
  const std::vector<Vec3>& points = mesh_.points;
  std::vector<Index> firsts = firstCoincidentPoints(points);
  if (firsts.empty()) firsts = allIndices(points.size());
  // The points are swept along a direction that no grid's lines are normal to.
  constexpr Vec3 kDirection{0.5377, 0.6693, 0.5127};
  std::vector<std::pair<double, Index>> sweep;
  double reach = 0;
  for (Index point = 0; point < points.size(); ++point) {
    if (firsts[point] != point || !isFinite(points[point]) || squaredSizes_[point] == kInfinity)
      continue;
    sweep.emplace_back(dot(points[point], kDirection), point);
    reach = std::max(reach, length(points[point]));
  }
  std::ranges::sort(sweep);
  const auto toleranceAt = [&](Index point) {
    return std::min(kRoundings * epsilonOf(mesh_.singlePrecision) * reach,
                    kMaxFractionOfCell * std::sqrt(squaredSizes_[point]));
  };
  for (auto a = sweep.begin(); a != sweep.end(); ++a) {
    const double tolerance = toleranceAt(a->second);
    for (auto b = a + 1; b != sweep.end() && b->first - a->first <= tolerance; ++b) {
      const double square = squaredLength(points[a->second] - points[b->second]);
      if (square > tolerance * tolerance || std::sqrt(square) > toleranceAt(b->second)) continue;
      const Index one = rootOf(firsts, a->second);
      const Index other = rootOf(firsts, b->second);
      firsts[std::max(one, other)] = std::min(one, other);
    }
  }
  for (Index& first : firsts) first = firsts[first];
  return firsts;
}

std::vector<Array> snapSeams(TetMesh& mesh, std::span<const std::size_t> steering) {
  const std::vector<Index> parts = connectedParts(mesh);
  std::size_t partCount = 0;
  for (Index point = 0; point < parts.size(); ++point) partCount += Index{parts[point] == point};
  if (partCount < 2) return {};
  NearPoints near(mesh);
  for (const Tet& tet : mesh.cells) near.addCell(tet);
  std::vector<Index> firsts = near.firsts();
  bool anySeam = false;
  for (Index point = 0; point < firsts.size(); ++point) {
    if (parts[firsts[point]] == parts[point]) firsts[point] = point;
    anySeam |= firsts[point] != point;
    mesh.points[point] = mesh.points[firsts[point]];
  }
  if (!anySeam) return {};
  const Groups groups =
      groupIndices(firsts.size(), firsts.size(), [&](Index point) { return firsts[point]; });
  std::vector<Array> before = mesh.arrays;
  const bool areLoose = mesh.cells.size() < kSmallestPart * partCount;
  for (std::size_t number = 0; number < mesh.arrays.size(); ++number) {
    Array& array = mesh.arrays[number];
    if (array.association != Association::Points || array.isLabel) continue;
    const bool mayBlend = areLoose && std::ranges::count(steering, number) == 0;
    if (array.isInteger() && !mayBlend) continue;
    for (int component = 0; component < array.components; ++component) {
      const Range range = array.range(component);
      const double rounding = kRoundings * std::max(-range.low, range.high) *
                              epsilonOf(array.type == ScalarType::Float32 || mesh.singlePrecision);
      snapValues(groups, component, mayBlend ? kInfinity : rounding, array);
    }
  }
  return before;
}

}  // namespace tetrascope
