#include "Core/Simplify/Sampled/Walls.h"

#include <map>

#include "Core/Mesh/Weld.h"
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

Array labels(const char* name, Association association, std::span<const Index> numbers) {
  Array array({name, association, ScalarType::UInt32, 1, true}, numbers.size());
  std::ranges::copy(std::as_bytes(numbers), array.bytes.begin());
  return array;
}

}  // namespace

Walls::Walls(const Locator& volume, std::span<const Index> regions,
             std::span<const std::size_t> steering)
    : original_{volume.mesh().points, {}, {}, volume.mesh().singlePrecision},
      isInner_(original_.points.size()) {
  std::vector<Index> twins = firstTwins(original_.points);
  if (twins.empty()) twins = allIndices(original_.points.size());
  for (Index point = 0; point < twins.size(); ++point)
    isInner_[point] =
        static_cast<std::uint8_t>(twins[point] == point && !volume.stars()[point].empty());
  std::map<Sides, Index> numbers;
  std::vector<Index> kinds;
  std::vector<Index> cells;
  for (const WallFace& face : wallFaces(volume, twins, regions)) {
    for (const Index vertex : original_.cells.emplace_back(face.vertices)) isInner_[vertex] = 0;
    cells.push_back(face.cell);
    kinds.push_back(numbers.try_emplace(face.sides, kinds_.size()).first->second);
    if (kinds.back() == kinds_.size()) kinds_.push_back(face.sides);
  }

  const std::vector<Index> points = dropUnusedPoints(original_);
  original_.arrays = {labels("Kind", Association::Cells, kinds),
                      labels("Source", Association::Points, points)};
  for (const std::size_t number : steering) {
    const Array& array = volume.mesh().arrays[number];
    Array& own = original_.arrays.emplace_back(
        array.gather(array.association == Association::Points ? points : cells));
    own.name = std::to_string(number);
    own.isLabel = false;
  }
}

void Walls::simplify(double share, const Progress& progress) {
  constexpr float kRangeLength = 0.005F;  // the shape comes first, or a thin body loses volume
  const SurfaceOptions options{.reduction = 1 - share,
                               .metric = SurfaceMetric::Quadric,
                               .closeTunnels = false,
                               .regions = {"Kind"},
                               .rangeLength = kRangeLength};
  surface_ = simplifySurface(original_, options, progress).mesh;
  sides_.resize(surface_.cells.size());
  std::vector<Box> boxes(sides_.size());
  for (std::size_t i = 0; i < sides_.size(); ++i) {
    sides_[i] = kinds_[static_cast<Index>(surface_.arrays[0].get(i, 0))];
    boxes[i] = boxAround(surface_.corners(surface_.cells[i]));
  }
  sources_.resize(surface_.points.size());
  std::ranges::copy(surface_.arrays[1].bytes, std::as_writable_bytes(std::span(sources_)).begin());
  surface_.arrays.clear();
  tree_ = BoxTree(boxes);
  // TetGen takes what is nearer than 1e-8 diagonals to be in one place.
  clearance_ = std::max(1e-7 * tree_.box().diagonal(), 2 * roundingOf(surface_));
}

bool Walls::enclose(const Vec3& place) const {
  const Box near = Box{place, place}.grown(clearance_);
  bool inside = false;
  bool clear = true;
  tree_.forEach([&](const Box& box) { return rayMeets(place, box) || box.meets(near); },
                [&](Index number) {
                  const Triangle p = surface_.corners(surface_.cells[number]);
                  inside ^= sides_[number][1] == kNone && rayMeets(place, p);
                  clear &= closestPoint(p, place).squaredDistance > clearance_ * clearance_;
                });
  return inside && clear;
}

}  // namespace tetrascope
