#include "Core/Simplify/Sampled/ConstraintSurface.h"

#include <map>
#include <unordered_set>

#include "Core/Mesh/IndexArray.h"
#include "Core/Mesh/Weld.h"
#include "Core/Partition/LocalPartition.h"
#include "Core/Simplify/Surface/SimplifySurface.h"

namespace tetrascope {
namespace {

/// The direction of the rays of the inside test. It is arbitrary, so that no grid has a face or an
/// edge along it.
constexpr Vec3 kRay{0.8147236864, 0.4217612826, 0.3922270195};

bool rayIntersects(const Vec3& start, const Box& box) {
  double from = 0;
  double to = kInfinity;
  for (int axis = 0; axis < 3; ++axis) {
    from = std::max(from, (box.low[axis] - start[axis]) * (1 / kRay[axis]));
    to = std::min(to, (box.high[axis] - start[axis]) * (1 / kRay[axis]));
  }
  return from <= to;
}

bool rayIntersects(const Vec3& start, const Triangle& p) {
  const Vec3 a = p[0] - start;
  const Vec3 b = p[1] - start;
  const Vec3 c = p[2] - start;
  const double side = determinant(a, b, c) > 0 ? 1 : -1;
  return side * determinant(kRay, a, b) > 0 && side * determinant(kRay, b, c) > 0 &&
         side * determinant(kRay, c, a) > 0;
}

/// Removes the pairs of boundary faces that lie back to back where two ranks meet. If their regions
/// differ, one stays as an interface.
void closeRankBorders(TriMesh& constraints) {
  const std::vector<Index> firstAt = firstCoincidentPoints(constraints.points);
  if (firstAt.empty()) return;
  std::vector<Index> sides = indicesIn(constraints.arrays[0]);
  const auto behind = [&](std::size_t face) { return sides[2 * face]; };
  const auto inFront = [&](std::size_t face) -> Index& { return sides[2 * face + 1]; };
  std::map<Tri, Index> outer;
  for (Index face = 0; face < constraints.cells.size(); ++face) {
    for (Index& vertex : constraints.cells[face]) vertex = firstAt[vertex];
    if (inFront(face) != kNone) continue;
    const auto [a, b, c] = constraints.cells[face];
    if (const auto met = outer.extract(lowestFirst({a, c, b}))) {
      inFront(face) = behind(met.mapped());
      inFront(met.mapped()) = behind(face);
    } else {
      outer[lowestFirst({a, b, c})] = face;
    }
  }
  std::vector<Index> kept = allIndices(constraints.cells.size());
  std::erase_if(kept, [&](Index face) { return behind(face) >= inFront(face); });
  constraints.arrays[0] = indexArray("Sides", Association::Cells, sides, 2);
  constraints = extractCells(constraints, kept);
}

}  // namespace

ConstraintSurface::ConstraintSurface(const OriginalVolume& volume, std::span<const Index> regions,
                                     std::span<const std::size_t> steering)
    : comm_(volume.comm()),
      original_{volume.mesh().points, {}, {}, volume.mesh().singlePrecision},
      isInner_(original_.points.size()) {
  std::vector<Index> firstAt = firstCoincidentPoints(original_.points);
  if (firstAt.empty()) firstAt = allIndices(original_.points.size());
  for (Index point = 0; point < firstAt.size(); ++point)
    isInner_[point] =
        static_cast<std::uint8_t>(firstAt[point] == point && !volume.stars()[point].empty());
  std::vector<Index> sides;
  std::vector<Index> cells;
  for (const ConstraintFace& face : constraintFaces(volume, firstAt, regions)) {
    original_.cells.push_back(face.vertices);
    cells.push_back(face.cell);
    sides.insert(sides.end(), face.sides.begin(), face.sides.end());
  }

  const std::vector<Index> points = dropUnusedPoints(original_);
  std::vector<Index> ids(points.size());
  std::ranges::transform(points, ids.begin(), [&](Index point) { return volume.idOf(point); });
  original_.arrays = {indexArray("Sides", Association::Cells, sides, 2),
                      indexArray("Source", Association::Points, ids)};
  for (const std::size_t number : steering) {
    const Array& array = volume.mesh().arrays[number];
    Array& copy = original_.arrays.emplace_back(
        array.gather(array.association == Association::Points ? points : cells));
    copy.name = std::to_string(number);
    copy.isLabel = false;
  }
  original_ = allGatherMesh(comm_, std::move(original_));
  closeRankBorders(original_);

  std::unordered_set<std::uint64_t> hashes;
  for (const Vec3& position : original_.points) hashes.insert(hashOf(position));
  for (const Index point : points) {
    if (hashes.contains(hashOf(volume.mesh().points[point]))) isInner_[point] = 0;
  }
}

void ConstraintSurface::simplify(double fraction, const Progress& progress) {
  // The weight of the arrays against the shape is small, or a thin body would lose volume.
  constexpr float kRangeLength = 0.005F;
  const SurfaceOptions options{.reduction = 1 - fraction,
                               .metric = SurfaceMetric::Quadric,
                               .closeTunnels = false,
                               .regions = {"Sides"},
                               .rangeLength = kRangeLength};
  surface_ =
      allGatherMesh(comm_, comm_.rank() == 0 ? simplifySurface(original_, options, progress).mesh
                                             : extractCells(original_, {}));
  const std::vector<Index> sides = indicesIn(surface_.arrays[0]);
  sides_.resize(surface_.cells.size());
  std::vector<Box> boxes(sides_.size());
  for (std::size_t i = 0; i < sides_.size(); ++i) {
    sides_[i] = {sides[2 * i], sides[2 * i + 1]};
    boxes[i] = boundingBox(surface_.corners(surface_.cells[i]));
  }
  sources_ = indicesIn(surface_.arrays[1]);
  surface_.arrays.clear();
  tree_ = Bvh(boxes);
  // TetGen merges points that are nearer than 1e-8 of the bounding-box diagonal, so samples keep
  // ten times that distance.
  constexpr double kClearance = 1e-7;
  clearance_ = std::max(kClearance * tree_.box().diagonal(), 2 * roundingOf(surface_));
}

bool ConstraintSurface::encloses(const Vec3& position) const {
  const Box near = Box{position, position}.expanded(clearance_);
  bool inside = false;
  bool clear = true;
  tree_.forEach(
      [&](const Box& box) { return rayIntersects(position, box) || box.intersects(near); },
      [&](Index number) {
        const Triangle p = surface_.corners(surface_.cells[number]);
        inside ^= sides_[number][1] == kNone && rayIntersects(position, p);
        clear &= closestPoint(p, position).squaredDistance > clearance_ * clearance_;
      });
  return inside && clear;
}

}  // namespace tetrascope
