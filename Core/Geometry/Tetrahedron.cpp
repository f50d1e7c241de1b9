#include "Core/Geometry/Tetrahedron.h"

#include <algorithm>

#include "Core/Geometry/Box.h"

namespace tetrascope {

ClosestPoint closestPoint(const Corners& corners, const Vec3& point) {
  if (const Barycentric barycentric(corners); !barycentric.flat()) {
    const Weights weights = barycentric(point);
    if (std::ranges::min(weights) >= 0) return {weights, 0};
  }

  ClosestPoint best{{1, 0, 0, 0}, kInfinity};
  for (const auto& [i, j, k] : kFaceCorners) {
    const Vec3 u = corners[j] - corners[i];
    const Vec3 v = corners[k] - corners[i];
    const Vec3 offset = point - corners[i];
    const Vec3 normal = cross(u, v);
    const double area = squaredLength(normal);
    if (area == 0) continue;
    const double s = determinant(normal, offset, v) / area;
    const double t = determinant(normal, u, offset) / area;
    const double distance = squaredLength(offset - s * u - t * v);
    if (s < 0 || t < 0 || s + t > 1 || distance >= best.squaredDistance) continue;
    best = {{}, distance};
    best.weights[i] = 1 - s - t;
    best.weights[j] = s;
    best.weights[k] = t;
  }
  for (const auto& [i, j] : kEdgeCorners) {
    const Vec3 edge = corners[j] - corners[i];
    const Vec3 offset = point - corners[i];
    const double t =
        edge == Vec3{} ? 0 : std::clamp(dot(offset, edge) / squaredLength(edge), 0.0, 1.0);
    const double distance = squaredLength(offset - t * edge);
    if (distance >= best.squaredDistance) continue;
    best = {{}, distance};
    best.weights[i] = 1 - t;
    best.weights[j] = t;
  }
  return best;
}

bool fartherThan(const Corners& corners, const Vec3& point, double squaredDistance) {
  const Barycentric barycentric(corners);
  if (barycentric.flat()) return false;
  const Weights weights = barycentric(point);
  for (int i = 0; i < 4; ++i) {
    if (weights[i] < 0 &&
        weights[i] * weights[i] > squaredDistance * squaredLength(barycentric.gradient(i)))
      return true;
  }
  return false;
}

}  // namespace tetrascope
