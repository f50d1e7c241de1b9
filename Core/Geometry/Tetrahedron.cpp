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
    const ClosestPoint onFace = closestPoint(Triangle{corners[i], corners[j], corners[k]}, point);
    if (onFace.squaredDistance >= best.squaredDistance) continue;
    best = {{}, onFace.squaredDistance};
    best.weights[i] = onFace.weights[0];
    best.weights[j] = onFace.weights[1];
    best.weights[k] = onFace.weights[2];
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
