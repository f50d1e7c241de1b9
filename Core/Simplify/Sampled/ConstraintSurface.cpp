#include "Core/Simplify/Sampled/ConstraintSurface.h"

#include <map>
#include <unordered_set>

#include "Core/Mesh/IndexArray.h"
#include "Core/Mesh/Weld.h"
#include "Core/Partition/LocalPartition.h"
#include "Core/Simplify/Surface/SimplifySurface.h"

namespace tetrascope {
namespace {

/// No grid has a face or an edge along this.
constexpr Vec3 kRay{0.8147236864, 0.4217612826, 0.3922270195};

bool rayMeets(const Vec3& start, const Box& box) {
  double from = 0;
  double to = kInfinity;
  for (int axis = 0; axis < 3; ++axis) {
    from = std::max(from, (box.low[axis] - start[axis]) * (1 / kRay[axis]));
    to = std::min(to, (box.high[axis] - start[axis]) * (1 / kRay[axis]));
  }
  return from <= to;
}

bool rayMeets(const Vec3& start, const Triangle& p) {
  const Vec3 a = p[0] - start;
  const Vec3 b = p[1] - start;
  const Vec3 c = p[2] - start;
  const double side = determinant(a, b, c) > 0 ? 1 : -1;
  return side * determinant(kRay, a, b) > 0 && side * determinant(kRay, b, c) > 0 &&
         side * determinant(kRay, c, a) > 0;
}

/// Where two ranks' outer faces meet there is no wall, or one between two regions.
void closeRankBorders(TriMesh& constraints) {
  const std::vector<Index> twins = firstCoincidentPoints(constraints.points);
  if (twins.empty()) return;
  std::vector<Index> sides = indicesIn(constraints.arrays[0]);
  const auto behind = [&](std::size_t face) { return sides[2 * face]; };
  const auto before = [&](std::size_t face) -> Index& { return sides[2 * face + 1]; };
  std::map<Tri, Index> outer;
  for (Index face = 0; face < constraints.cells.size(); ++face) {
    for (Index& vertex : constraints.cells[face]) vertex = twins[vertex];
    if (before(face) != kNone) continue;
    const auto [a, b, c] = constraints.cells[face];
    if (const auto met = outer.extract(lowestFirst({a, c, b}))) {
      before(face) = behind(met.mapped());
      before(met.mapped()) = behind(face);
    } else {
      outer[lowestFirst({a, b, c})] = face;
    }
  }
  std::vector<Index> kept = allIndices(constraints.cells.size());
  std::erase_if(kept, [&](Index face) { return behind(face) >= before(face); });
  constraints.arrays[0] = indexArray("Sides", Association::Cells, sides, 2);
  constraints = extractCells(constraints, kept);
}

}  // namespace

ConstraintSurface::ConstraintSurface(const OriginalVolume& volume, std::span<const Index> regions,
                                     std::span<const std::size_t> steering)
    : comm_(volume.comm()),
      original_{volume.mesh().points, {}, {}, volume.mesh().singlePrecision},
      isInner_(original_.points.size()) {
  std::vector<Index> twins = firstCoincidentPoints(original_.points);
  if (twins.empty()) twins = allIndices(original_.points.size());
  for (Index point = 0; point < twins.size(); ++point)
    isInner_[point] =
        static_cast<std::uint8_t>(twins[point] == point && !volume.stars()[point].empty());
  std::vector<Index> sides;
  std::vector<Index> cells;
  for (const ConstraintFace& face : constraintFaces(volume, twins, regions)) {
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
    Array& own = original_.arrays.emplace_back(
        array.gather(array.association == Association::Points ? points : cells));
    own.name = std::to_string(number);
    own.isLabel = false;
  }
  original_ = allGatherMesh(comm_, std::move(original_));
  closeRankBorders(original_);

  std::unordered_set<std::uint64_t> places;
  for (const Vec3& place : original_.points) places.insert(hashOf(place));
  for (const Index point : points) {
    if (places.contains(hashOf(volume.mesh().points[point]))) isInner_[point] = 0;
  }
}

void ConstraintSurface::simplify(double share, const Progress& progress) {
  constexpr float kRangeLength = 0.005F;  // the shape comes first, or a thin body loses volume
  const SurfaceOptions options{.reduction = 1 - share,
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
  // TetGen takes what is nearer than 1e-8 diagonals to be in one place.
  clearance_ = std::max(1e-7 * tree_.box().diagonal(), 2 * roundingOf(surface_));
}

bool ConstraintSurface::enclose(const Vec3& place) const {
  const Box near = Box{place, place}.expanded(clearance_);
  bool inside = false;
  bool clear = true;
  tree_.forEach([&](const Box& box) { return rayMeets(place, box) || box.intersects(near); },
                [&](Index number) {
                  const Triangle p = surface_.corners(surface_.cells[number]);
                  inside ^= sides_[number][1] == kNone && rayMeets(place, p);
                  clear &= closestPoint(p, place).squaredDistance > clearance_ * clearance_;
                });
  return inside && clear;
}

}  // namespace tetrascope
