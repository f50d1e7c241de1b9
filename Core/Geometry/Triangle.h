#pragma once

#include <array>

#include "Core/Geometry/Vector.h"

namespace tetrascope {

using Line = std::array<Vec3, 2>;
using Triangle = std::array<Vec3, 3>;

/// Barycentric coordinates, one per corner. Those of corners that a cell lacks are zero.
using Weights = std::array<double, 4>;

/// Its length is twice the area.
inline Vec3 areaNormal(const Triangle& p) { return cross(p[1] - p[0], p[2] - p[0]); }

inline double sizeOf(const Line& line) { return length(line[1] - line[0]); }
inline double sizeOf(const Triangle& triangle) { return length(areaNormal(triangle)) / 2; }

inline Vec3 centroid(const Triangle& p) {
  return p[0] + (1.0 / 3) * ((p[1] - p[0]) + (p[2] - p[0]));
}

/// The same triangle, with its longest edge between its first two corners.
Triangle longestEdgeFirst(const Triangle& triangle);

template <std::size_t N>
Vec3 pointAt(const std::array<Vec3, N>& corners, const Weights& weights) {
  Vec3 offset;
  for (std::size_t i = 1; i < N; ++i) offset += weights[i] * (corners[i] - corners[0]);
  return corners[0] + offset;
}

inline double blend(const Weights& weights, const Weights& values) {
  return values[0] + weights[1] * (values[1] - values[0]) + weights[2] * (values[2] - values[0]) +
         weights[3] * (values[3] - values[0]);
}

/// With an offset from a triangle's first corner, these give the height above the triangle, and the
/// weights of the other two corners. They are not finite for a flat one.
template <class Real>
struct TriangleAxes {
  Vector<Real> up;
  Vector<Real> towardsSecond;
  Vector<Real> towardsThird;

  explicit TriangleAxes(const std::array<Vector<Real>, 3>& p) {
    const Vector<Real> normal = cross(p[1] - p[0], p[2] - p[0]);
    const Real inverse = 1 / length(normal);
    up = inverse * normal;
    towardsSecond = inverse * cross(p[2] - p[0], up);
    towardsThird = inverse * cross(up, p[1] - p[0]);
  }
};

struct ClosestPoint {
  Weights weights;
  double squaredDistance;
};

/// Corners may coincide.
ClosestPoint closestPoint(const Line& line, const Vec3& point);
ClosestPoint closestPoint(const Triangle& triangle, const Vec3& point);

/// Whether all of `piece` lies within `distance` of `target`.
bool isNear(const Triangle& piece, const Triangle& target, double distance);

/// Whether some direction parts two triangles by more than `margin`. Triangles that only touch are
/// apart by every negative margin; those that cross, only by one that is deeper than the crossing.
bool apart(const Triangle& a, const Triangle& b, double margin);

}  // namespace tetrascope
