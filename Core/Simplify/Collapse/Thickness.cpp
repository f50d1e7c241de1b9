#include "Core/Simplify/Collapse/Thickness.h"

#include <unordered_map>

#include "Core/Base/Parallel.h"
#include "Core/Geometry/Triangle.h"
#include "Core/Spatial/Bvh.h"

namespace tetrascope {
namespace {

struct Ray {
  Vec3 origin;
  Vec3 direction;  ///< Of length 1.

  /// The slab test.
  bool meets(const Box& box, double length) const {
    Range within{0, length};
    for (int axis = 0; axis < 3; ++axis) {
      const double low = (box.low[axis] - origin[axis]) / direction[axis];
      const double high = (box.high[axis] - origin[axis]) / direction[axis];
      // A ray within one of the box's sides gives NaN, which narrows nothing.
      if (std::isnan(low + high) && !(std::isinf(low) && std::isinf(high))) continue;
      within = {std::max(within.low, std::min(low, high)),
                std::min(within.high, std::max(low, high))};
    }
    return within.low <= within.high;
  }

  /// The distance at which it leaves through a face, or infinity.
  double exitThrough(const std::array<Vec3, 3>& face) const {
    const Vec3 a = face[0] - origin;
    const Vec3 b = face[1] - origin;
    const Vec3 c = face[2] - origin;
    const Vec3 weights{determinant(direction, b, c), determinant(direction, c, a),
                       determinant(direction, a, b)};
    const double sum = weights.x + weights.y + weights.z;
    // Rays often run through a vertex of the other side, which rounding must not let them miss.
    constexpr double kSlack = 1e-6;
    const double distance = determinant(a, b, c) / sum;
    const bool hits = sum > 0 && std::min({weights.x, weights.y, weights.z}) >= -kSlack * sum;
    return hits && distance > 0 ? distance : kInfinity;
  }
};

}  // namespace

std::vector<double> thicknessesAt(std::span<const Index> vertices, std::span<const Vec3> points,
                                  std::span<const Tri> boundary, double reach) {
  const auto cornersOf = [&](const Tri& face) {
    return std::array{points[face[0]], points[face[1]], points[face[2]]};
  };
  std::unordered_map<Index, Vec3> normals;
  std::vector<Box> boxes;
  boxes.reserve(boundary.size());
  for (const Tri& face : boundary) {
    boxes.push_back(boundingBox(cornersOf(face)));
    for (const Index vertex : face) normals[vertex] += areaNormal(cornersOf(face));
  }
  const Bvh tree(boxes);
  std::vector<double> thicknesses(vertices.size(), reach);
  parallelEach(vertices.size(), [&](std::size_t i) {
    const auto normal = normals.find(vertices[i]);
    if (normal == normals.end() || !(length(normal->second) > 0)) return;
    const Ray ray{points[vertices[i]], (-1 / length(normal->second)) * normal->second};
    double& thickness = thicknesses[i];
    tree.forEach([&](const Box& box) { return ray.meets(box, thickness); },
                 [&](Index face) {
                   if (!contains(boundary[face], vertices[i]))
                     thickness = std::min(thickness, ray.exitThrough(cornersOf(boundary[face])));
                 });
  });
  return thicknesses;
}

}  // namespace tetrascope
