#include "Core/Hierarchy/Shapes.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// A shape reaches so much further, as a fraction of the size of what it is tested against.
constexpr double kTolerance = 1e-6;

template <class... Visitors>
struct Overloaded : Visitors... {
  using Visitors::operator()...;
};
template <class... Visitors>
Overloaded(Visitors...) -> Overloaded<Visitors...>;

Range heightsOf(std::span<const Vec3> points, const Vec3& origin, const Vec3& axis) {
  Range heights;
  for (const Vec3& point : points) heights.add(dot(point - origin, axis));
  return heights;
}

/// Whether `heights`, widened by the tolerance, reach within `radius` of 0.
bool reaches(const Range& heights, double radius) {
  const double margin = radius + kTolerance * heights.width();
  return heights.low <= margin && heights.high >= -margin;
}

/// Clips a line segment to the half-spaces in which linear functions are not negative.
class ClippedLine {
 public:
  /// The function has these values at the segment's ends.
  void clip(double atStart, double atEnd) {
    if (atStart < 0) from_ = std::max(from_, atEnd < 0 ? kInfinity : atStart / (atStart - atEnd));
    if (atEnd < 0 && atStart >= 0) to_ = std::min(to_, atStart / (atStart - atEnd));
  }
  bool remains() const { return from_ <= to_; }

 private:
  double from_ = 0;
  double to_ = 1;
};

bool touches(const Line& line, const Corners& cell) {
  const Barycentric map(cell);
  const Weights start = map(line[0]);
  const Weights end = map(line[1]);
  ClippedLine part;
  for (int i = 0; i < 4; ++i) part.clip(start[i] + kTolerance, end[i] + kTolerance);
  return !map.flat() && part.remains();
}

/// A separating axis test.
bool touches(const Box& query, const Corners& cell) {
  // A box that is far larger than the cell would round it away.
  const Box near = boundingBox(cell).expanded(boundingBox(cell).diagonal());
  Box box;
  for (int axis = 0; axis < 3; ++axis) {
    box.low[axis] = std::max(query.low[axis], near.low[axis]);
    box.high[axis] = std::min(query.high[axis], near.high[axis]);
  }
  const auto overlapsAlong = [&](const Vec3& axis) {
    return reaches(heightsOf(cell, box.centre(), axis), dot(absolute(axis), box.size()) / 2);
  };
  bool overlaps = !box.empty();
  for (const Vec3& axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) {
    overlaps = overlaps && overlapsAlong(axis);
    for (const auto& [a, b] : kEdgeCorners)
      overlaps = overlaps && overlapsAlong(cross(axis, cell[b] - cell[a]));
  }
  for (const auto& [a, b, c] : kFaceCorners)
    overlaps = overlaps && overlapsAlong(areaNormal({cell[a], cell[b], cell[c]}));
  return overlaps;
}

}  // namespace

void checkShape(const Shape& shape) {
  const auto require = [](bool isSound, const char* otherwise) {
    if (!isSound) throw Error(otherwise);
  };
  std::visit(
      Overloaded{
          [&](const Box& box) {
            require(!box.empty() && isFinite(box.low) && isFinite(box.high),
                    "Box must give a least and then a greatest x, y and z, all finite.");
          },
          [&](const PlaneShape& plane) {
            require(isFinite(plane.origin) && std::isnormal(length(plane.normal)),
                    "Origin and Normal must be finite, and Normal must have a length.");
          },
          [&](const Line& line) {
            require(isFinite(line[0]) && isFinite(line[1]), "Point1 and Point2 must be finite.");
          },
          [&](const IsosurfaceShape& surface) {
            require(!surface.values.empty() &&
                        std::ranges::all_of(surface.values,
                                            [](double value) { return std::isfinite(value); }),
                    "Isovalues must have at least one value, and all must be finite.");
          }},
      shape);
}

bool mayTouch(const Shape& shape, const Box& box) {
  const Box wider = box.expanded(4 * kTolerance * box.diagonal());
  return std::visit(
      Overloaded{[&](const Box& query) { return query.intersects(wider); },
                 [&](const PlaneShape& plane) {
                   return std::abs(dot(wider.centre() - plane.origin, plane.normal)) <=
                          dot(absolute(plane.normal), wider.size()) / 2;
                 },
                 [&](const Line& line) {
                   ClippedLine part;
                   for (int axis = 0; axis < 3; ++axis) {
                     part.clip(line[0][axis] - wider.low[axis], line[1][axis] - wider.low[axis]);
                     part.clip(wider.high[axis] - line[0][axis], wider.high[axis] - line[1][axis]);
                   }
                   return part.remains();
                 },
                 [](const IsosurfaceShape& /*surface*/) { return true; }},
      shape);
}

std::vector<Index> cellsTouching(const Shape& shape, const TetMesh& mesh) {
  std::vector<std::uint8_t> isTouched(mesh.cells.size());
  parallelEach(isTouched.size(), [&](std::size_t cell) {
    const Corners corners = mesh.corners(mesh.cells[cell]);
    if (!mayTouch(shape, boundingBox(corners))) return;
    isTouched[cell] = std::uint8_t{std::visit(
        Overloaded{[&](const auto& solid) { return touches(solid, corners); },
                   [&](const PlaneShape& plane) {
                     return reaches(heightsOf(corners, plane.origin, plane.normal), 0);
                   },
                   [&](const IsosurfaceShape& surface) {
                     const Array& array = mesh.arrays[surface.array];
                     Range values;
                     for (const Index point : mesh.cells[cell])
                       values.add(array.get(point, array.components > 1 ? kMagnitude : 0));
                     return std::ranges::any_of(
                         surface.values, [&](double value) { return values.contains(value); });
                   }},
        shape)};
  });
  std::vector<Index> cells = allIndices(isTouched.size());
  std::erase_if(cells, [&](Index cell) { return isTouched[cell] == 0; });
  return cells;
}

}  // namespace tetrascope
