#include "Core/Simplify/Planar/Planes.h"

#include <sstream>

#include "Core/Base/Error.h"
#include "Core/Geometry/Triangle.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {

Planes::Planes(const TriMesh& mesh, const Box& box) : parts_(connectedParts(mesh)) {
  std::vector<Index> firstPoints;
  for (Index point = 0; point < parts_.size(); ++point) {
    const bool isFirst = parts_[point] == point;
    parts_[point] = isFirst ? static_cast<Index>(firstPoints.size()) : parts_[parts_[point]];
    if (isFirst) firstPoints.push_back(point);
  }
  planes_.resize(firstPoints.size());

  const double scale = UnitFrame(box).scale;
  std::vector<Vec3> windings(planes_.size());
  for (const Tri& cell : mesh.cells) {
    const Triangle p = mesh.corners(cell);
    const Vec3 normal = cross(scale * (p[1] - p[0]), scale * (p[2] - p[0]));
    Vec3& sum = planes_[parts_[cell[0]]].normal;
    sum += dot(sum, normal) < 0 ? -normal : normal;
    windings[parts_[cell[0]]] += normal;
  }
  for (std::size_t part = 0; part < planes_.size(); ++part) {
    Plane& plane = planes_[part];
    if (plane.normal == Vec3{}) plane.normal.z = 1;
    plane.axis = Box{{}, absolute(plane.normal)}.longestAxis();
    plane.normal =
        (1 / std::copysign(length(plane.normal), plane.normal[plane.axis])) * plane.normal;
    plane.reversed = dot(windings[part], plane.normal) < 0;
  }

  std::vector<Range> heights(planes_.size());
  for (Index point = 0; point < parts_.size(); ++point) {
    const Index part = parts_[point];
    heights[part].add(
        dot(planes_[part].normal, mesh.points[point] - mesh.points[firstPoints[part]]));
  }
  // Double precision often holds numbers that were once single, or were printed with six digits.
  constexpr double kSixDigits = 2e-6;
  constexpr double kRoundings = 4;
  const double tolerance = std::max(kRoundings * roundingOf(mesh), kSixDigits * box.diagonal());
  for (std::size_t part = 0; part < planes_.size(); ++part) {
    planes_[part].roughness = heights[part].width();
    if (planes_[part].roughness <= tolerance) continue;
    std::ostringstream message;
    message << "The input is not planar: it is " << planes_[part].roughness
            << " thick. SimplifySurface is the filter for curved surfaces.";
    throw Error(message.str());
  }
  if (planes_.size() == 1) parts_ = std::vector<Index>();
}

}  // namespace tetrascope
