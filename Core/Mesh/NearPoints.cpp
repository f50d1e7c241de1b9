#include "Core/Mesh/NearPoints.h"

#include <algorithm>

#include "Core/Base/DisjointSets.h"

namespace tetrascope {

double roundingFraction(bool singlePrecision) {
  constexpr double kUnitsInLastPlace = 16;
  return kUnitsInLastPlace * (singlePrecision ? std::numeric_limits<float>::epsilon()
                                              : std::numeric_limits<double>::epsilon());
}

Box usedBox(const Groups& faces, std::span<const Vec3> points) {
  Box box;
  for (const Index point : faces.members) {
    if (isFinite(points[point])) box.add(points[point]);
  }
  return box;
}

double weldTolerance(const TetMesh& mesh, const Box& box) {
  if (box.empty()) return 0;
  return roundingFraction(mesh.singlePrecision) * std::max(length(box.low), length(box.high));
}

std::vector<double> spacingsOf(const Groups& faces, std::span<const Vec3> points) {
  std::vector<double> spacings(points.size(), kInfinity);
  for (std::size_t number = 0; number < faces.size(); ++number) {
    const auto face = faces[number];
    for (std::size_t i = 0; i < face.size(); ++i) {
      const Index next = face[i + 1 < face.size() ? i + 1 : 0];
      const double distance = length(points[face[i]] - points[next]);
      if (!(distance > 0)) continue;
      for (const Index end : {face[i], next}) spacings[end] = std::min(spacings[end], distance);
    }
  }
  return spacings;
}

std::vector<Index> firstNearPoints(std::span<const Vec3> points, std::span<const double> spacings,
                                   double tolerance) {
  // A larger distance, as a fraction of the local cell size, is a true gap at any precision.
  constexpr double kMaxFractionOfCell = 1e-2;
  const auto toleranceAt = [&](Index point) {
    return std::min(tolerance, kMaxFractionOfCell * spacings[point]);
  };
  std::vector<std::pair<double, Index>> sweep;
  for (Index point = 0; point < points.size(); ++point) {
    if (spacings[point] < kInfinity && isFinite(points[point]))
      sweep.emplace_back(dot(points[point], kSkewDirection), point);
  }
  std::ranges::sort(sweep);
  std::vector<Index> firsts;
  for (auto a = sweep.begin(); a != sweep.end(); ++a) {
    const double reach = toleranceAt(a->second);
    for (auto b = a + 1; b != sweep.end() && b->first - a->first <= reach; ++b) {
      const double distance = length(points[a->second] - points[b->second]);
      if (distance > reach || distance > toleranceAt(b->second)) continue;
      if (firsts.empty()) firsts = allIndices(points.size());
      const Index one = rootOf(firsts, a->second);
      const Index other = rootOf(firsts, b->second);
      firsts[std::max(one, other)] = std::min(one, other);
      // An exact copy goes on from here, so a point that is repeated often takes linear time.
      if (distance == 0) break;
    }
  }
  for (Index& first : firsts) first = firsts[first];
  return firsts;
}

void snapNoise(std::span<const Index> candidates, std::span<Vec3> points,
               std::vector<Simplex<2>>& snaps) {
  std::vector<Vec3> positions;
  positions.reserve(candidates.size());
  double reach = 0;
  for (const Index point : candidates) {
    if (isFinite(positions.emplace_back(points[point])))
      reach = std::max(reach, length(points[point]));
  }
  const std::vector<Index> firsts = firstNearPoints(positions, std::vector(positions.size(), reach),
                                                    roundingFraction(false) * reach);
  for (std::size_t i = 0; i < firsts.size(); ++i) {
    if (positions[i] == positions[firsts[i]] || firsts[i] == i) continue;
    points[candidates[i]] = positions[firsts[i]];
    snaps.push_back({candidates[i], candidates[firsts[i]]});
  }
}

ValueNoise::ValueNoise(std::span<const Array> arrays) : arrays_(arrays) {
  // This is a fraction of the range. Every bound has a margin of ten times as much.
  constexpr double kNoise = 1e-9;
  for (const Array& array : arrays) {
    double& limit = limits_.emplace_back();
    for (int i = 0; array.association == Association::Points && i < array.components; ++i) {
      const Range range = array.range(i);
      // The range of an array with fill values says nothing of its noise.
      if (range.width() > 0 && range.width() < kSmallestFill)
        limit = std::max(limit, kNoise * range.width());
    }
  }
}

bool ValueNoise::explains(Index a, Index b) const {
  for (std::size_t number = 0; number < arrays_.size(); ++number) {
    const Array& array = arrays_[number];
    if (array.isLabel || sameValues({&array, 1}, a, b)) continue;
    for (int i = 0; i < array.components; ++i) {
      if (array.isInteger() || !(std::abs(array.get(a, i) - array.get(b, i)) <= limits_[number]))
        return false;
    }
  }
  return true;
}

}  // namespace tetrascope
