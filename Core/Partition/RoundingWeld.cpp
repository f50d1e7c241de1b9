#include "Core/Partition/RoundingWeld.h"

#include "Core/Mesh/IndexArray.h"
#include "Core/Mesh/NearPoints.h"
#include "Core/Mesh/Weld.h"
#include "Core/Partition/LocalPartition.h"
#include "Core/Partition/Surfaces.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// The points of this rank's boundary and those of other ranks that are nearby, in the order of the
/// ranks. So all ranks that have a cluster of them see the same list, and decide alike.
struct Cloud {
  TetMesh mesh;  ///< It has the point arrays, and no cells.
  std::vector<double> spacings;
  std::vector<std::pair<Index, Index>> parts;  ///< The rank, and the part there.
  std::size_t firstOwn = 0;
};

Cloud cloudOf(const TetMesh& mesh, const Boundary& boundary, std::span<const double> spacings,
              std::span<const Index> parts, double tolerance, const Communicator& comm) {
  PolygonMesh own{
      boundary.mesh.points, {allIndices(spacings.size() + 1), allIndices(spacings.size())}, {}};
  for (const Array& array : mesh.arrays) {
    if (array.association == Association::Points)
      own.arrays.push_back(array.gather(boundary.volumePoints));
  }
  const std::size_t count = own.arrays.size();
  own.arrays.push_back(indexArray("", Association::Points, parts).gather(boundary.volumePoints));
  own.arrays.emplace_back(ArrayInfo{}, spacings.size());
  for (std::size_t i = 0; i < spacings.size(); ++i) own.arrays.back().set(i, 0, spacings[i]);
  std::vector<PolygonMesh> ofRanks =
      exchangeNearby(comm, own.points, own.arrays, own.polygons, tolerance);

  Cloud cloud;
  for (std::size_t i = 0; i < count; ++i) cloud.mesh.arrays.emplace_back(own.arrays[i], 0);
  ofRanks[comm.rank()] = std::move(own);
  for (Index rank = 0; rank < comm.size(); ++rank) {
    const PolygonMesh& points = ofRanks[rank];
    if (rank == comm.rank()) cloud.firstOwn = cloud.parts.size();
    if (points.points.empty()) continue;
    append(cloud.mesh, TetMesh{points.points, {}, points.arrays});
    for (std::size_t i = 0; i < points.points.size(); ++i) {
      cloud.parts.emplace_back(rank, points.arrays[count].get(i, 0));
      cloud.spacings.push_back(points.arrays[count + 1].get(i, 0));
    }
  }
  return cloud;
}

/// Gives each cluster of points one value, where theirs differ by at most `tolerance`.
void equalizeValues(const Groups& clusters, int component, double tolerance, Array& array) {
  for (std::size_t cluster = 0; cluster < clusters.size(); ++cluster) {
    if (clusters[cluster].size() < 2) continue;
    Range range;
    double sum = 0;
    for (const Index point : clusters[cluster]) {
      range.add(array.get(point, component));
      sum += array.get(point, component);
    }
    if (range.width() == 0 || !(range.width() <= tolerance) || !std::isfinite(sum)) continue;
    const double mean = sum / static_cast<double>(clusters[cluster].size());
    for (const Index point : clusters[cluster]) array.set(point, component, mean);
  }
}

/// Moves each cluster to its first point. Returns the clusters, or none if there are no such
/// points.
Groups equalizePositions(Cloud& cloud, double tolerance) {
  std::vector<Vec3>& points = cloud.mesh.points;
  std::vector<Index> firsts = firstNearPoints(points, cloud.spacings, tolerance);
  for (Index point = 0; point < firsts.size(); ++point) {
    // Within one part, such points are the two sides of a baffle or a crack.
    if (cloud.parts[firsts[point]] == cloud.parts[point]) firsts[point] = point;
    points[point] = points[firsts[point]];
  }
  return groupIndices(firsts.size(), firsts.size(), [&](Index point) { return firsts[point]; });
}

Groups facesOf(const TriMesh& mesh) {
  Groups faces;
  for (const Tri& face : mesh.cells) faces.add(face);
  return faces;
}

}  // namespace

RoundingWeld::RoundingWeld(const TetMesh& mesh, const Boundary& boundary,
                           std::span<const std::size_t> steering, const Communicator& comm)
    : errors_(mesh.arrays.size()), bounds_(mesh.arrays.size()) {
  const std::vector<Vec3>& positions = boundary.mesh.points;
  const double tolerance = weldTolerance(mesh, allReduceBox(comm, positions));
  const std::vector<double> spacings = spacingsOf(facesOf(boundary.mesh), positions);
  if (comm.isSingleRank() && firstNearPoints(positions, spacings, tolerance).empty()) return;

  const std::vector<Index> parts = connectedParts(mesh);
  std::size_t partCount = 0;
  for (Index point = 0; point < parts.size(); ++point) partCount += Index{parts[point] == point};
  const bool areLoose =
      comm.allReduceSum(mesh.cells.size()) < kSmallestPart * comm.allReduceSum(partCount);
  Cloud cloud = cloudOf(mesh, boundary, spacings, parts, tolerance, comm);
  const TetMesh before = cloud.mesh;
  const Groups clusters = equalizePositions(cloud, tolerance);
  const std::vector<std::size_t> onPoints =
      arraysOn(Association::Points, mesh.arrays, allIndices<std::size_t>(mesh.arrays.size()));
  for (const Channel& channel : allReduceChannels(comm, mesh.arrays)) {
    const auto position = std::ranges::find(onPoints, channel.array);
    if (position == onPoints.end() || channel.component == kMagnitude) continue;
    Array& array = cloud.mesh.arrays[position - onPoints.begin()];
    const bool mayBlend = areLoose && std::ranges::count(steering, channel.array) == 0;
    if (array.isLabel || (array.isInteger() && !mayBlend)) continue;
    const double rounding =
        std::max(-channel.range.low, channel.range.high) *
        roundingFraction(array.type == ScalarType::Float32 || mesh.singlePrecision);
    equalizeValues(clusters, channel.component, mayBlend ? kInfinity : rounding, array);
  }

  std::vector<Index> changed;
  for (auto point = static_cast<Index>(cloud.firstOwn); point < cloud.firstOwn + positions.size();
       ++point) {
    const auto isSame = [&](const Array& a, const Array& b) {
      const std::size_t width = a.tupleBytes();
      return std::memcmp(&a.bytes[point * width], &b.bytes[point * width], width) == 0;
    };
    if (before.points[point] == cloud.mesh.points[point] &&
        std::ranges::equal(before.arrays, cloud.mesh.arrays, isSame))
      continue;
    changed.push_back(point);
    points_.push_back(boundary.volumePoints[point - cloud.firstOwn]);
  }
  empty_ = !comm.allReduceOr(!changed.empty());
  if (empty_) return;
  changed_ = std::move(cloud.mesh);
  selectPoints(changed_, changed);
  measure(mesh);
  errors_ = allReduceErrors(comm, errors_);
  for (double& bound : bounds_) bound = comm.allReduceMax(bound);
}

// The bound is the largest difference between a point's new value and what any of its cells had at
// its new position.
void RoundingWeld::measure(const TetMesh& mesh) {
  std::vector<Index> numbers(mesh.points.size(), kNone);
  for (Index i = 0; i < points_.size(); ++i) numbers[points_[i]] = i;
  auto after = changed_.arrays.begin();
  for (std::size_t array = 0; array < mesh.arrays.size(); ++array) {
    const Array& before = mesh.arrays[array];
    if (before.association != Association::Points) continue;
    const auto changeAt = [&](Index point) {
      return numbers[point] == kNone
                 ? 0
                 : tupleError(
                       before.components, [&](int part) { return before.get(point, part); },
                       [&](int part) { return after->get(numbers[point], part); });
    };
    for (Index point = 0; !before.isLabel && point < numbers.size(); ++point)
      errors_[array].add(changeAt(point));
    for (const Tet& tet : before.isLabel ? std::span<const Tet>() : mesh.cells) {
      for (const Index point : tet) {
        if (numbers[point] == kNone) continue;
        const Vec3 move = changed_.points[numbers[point]] - mesh.points[point];
        const Barycentric map(mesh.corners(tet));
        const auto riseOf = [&](int part) {
          return dot(move, map.gradientOf({before.get(tet[0], part), before.get(tet[1], part),
                                           before.get(tet[2], part), before.get(tet[3], part)}));
        };
        const double rise = tupleError(before.components, riseOf, [](int /*part*/) { return 0.0; });
        const double change = changeAt(point) + (map.flat() ? 0 : rise);
        if (std::isfinite(change)) bounds_[array] = std::max(bounds_[array], change);
      }
    }
    ++after;
  }
}

void RoundingWeld::apply(TetMesh& mesh) const {
  for (std::size_t i = 0; i < points_.size(); ++i) {
    mesh.points[points_[i]] = changed_.points[i];
    auto values = changed_.arrays.begin();
    for (Array& array : mesh.arrays) {
      if (array.association == Association::Points) array.copyTuple(points_[i], *values++, i);
    }
  }
}

void RoundingWeld::addBoundsTo(InheritedBounds& inherited, std::span<const Array> arrays) const {
  for (std::size_t i = 0; i < bounds_.size(); ++i) inherited.add(arrays[i], bounds_[i]);
}

}  // namespace tetrascope
