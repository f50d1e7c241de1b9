#include "Core/Simplify/Bounded/FanDistance.h"

#include <algorithm>

namespace tetrascope {

// Projected along a direction that all old and new faces face, both fans cover the same polygon
// once. That pairs their points. The height between a pair is piecewise linear, so it is greatest
// at the old vertex, or where an old edge and a new one cross in the projection.
double fanDistance(const SurfaceFan& fan, std::span<const Vec3> points, Index kept, Index removed,
                   double rounding) {
  const auto offsetOf = [&](Index vertex) { return points[vertex] - points[removed]; };
  const Vec3 apex = offsetOf(kept);
  double offPlanes = 0;
  Vec3 up;
  for (const SurfaceFan::Face& face : fan.faces()) {
    const Vec3 normal = cross(offsetOf(face.a), offsetOf(face.b));
    offPlanes = std::max(offPlanes, std::abs(dot(normal, apex)) / length(normal));
    up += (1 / length(normal)) * normal;
  }
  const double flat = offPlanes <= rounding ? offPlanes : kInfinity;
  if (flat == 0) return 0;
  up = (1 / length(up)) * up;

  double largest = 0;
  for (const SurfaceFan::Face& face : fan.faces()) {
    const Vec3 a = offsetOf(face.a);
    const Vec3 b = offsetOf(face.b);
    if (fan.facesAt(face.a) != 2 || !(determinant(up, a, b) > 0)) return flat;
    if (face.a == kept || face.b == kept) continue;
    const Vec3 normal = cross(a - apex, b - apex);
    if (!(dot(up, normal) > 0)) return flat;
    const double tolerance = -kBarycentricTolerance * dot(up, normal);
    if (determinant(up, apex, a) >= tolerance && determinant(up, b, apex) >= tolerance)
      largest = std::max(largest, std::abs(dot(normal, apex) / dot(normal, up)));

    for (const SurfaceFan::Face& other : fan.faces()) {
      const Vec3 spoke = offsetOf(other.a);
      const double denominator = determinant(up, spoke, a - apex);
      const double s = determinant(up, apex, a - apex) / denominator;
      const double t = determinant(up, apex, spoke) / denominator;
      if (s >= 0 && s <= 1 && t >= 0 && t <= 1)
        largest = std::max(largest, std::abs(dot(up, apex + t * (a - apex) - s * spoke)));
    }
  }
  return std::min(flat, largest);
}

}  // namespace tetrascope
