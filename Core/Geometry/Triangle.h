#pragma once

#include <array>
#include <optional>

#include "Core/Geometry/Vector.h"

namespace tetrascope {

/// A line segment, given by its two ends.
using Line = std::array<Vec3, 2>;
using Triangle = std::array<Vec3, 3>;

/// Barycentric coordinates, one per corner. Those of corners that a cell lacks are zero.
using Weights = std::array<double, 4>;

/// The normal by the right-hand rule, with twice the triangle's area as its length.
inline Vec3 areaNormal(const Triangle& p) { return cross(p[1] - p[0], p[2] - p[0]); }

/// A segment's length, or a triangle's area.
inline double sizeOf(const Line& line) { return length(line[1] - line[0]); }
inline double sizeOf(const Triangle& triangle) { return length(areaNormal(triangle)) / 2; }

inline Vec3 centroid(const Triangle& p) {
  return p[0] + (1.0 / 3) * ((p[1] - p[0]) + (p[2] - p[0]));
}

/// Rotates the corners so that the longest edge lies between the first two. Keeps the winding.
Triangle longestEdgeFirst(const Triangle& triangle);

/// The position with the given barycentric coordinates in a simplex.
template <std::size_t N>
Vec3 pointAt(const std::array<Vec3, N>& corners, const Weights& weights) {
  Vec3 offset;
  for (std::size_t i = 1; i < N; ++i) offset += weights[i] * (corners[i] - corners[0]);
  return corners[0] + offset;
}

/// Interpolates the corners' `values` linearly. It is exact if they are all equal.
inline double blend(const Weights& weights, const Weights& values) {
  return values[0] + weights[1] * (values[1] - values[0]) + weights[2] * (values[2] - values[0]) +
         weights[3] * (values[3] - values[0]);
}

/// A triangle's dual basis. The dot products of these vectors with an offset from its first corner
/// are the height above it, and the barycentric coordinates of the other two corners. They are not
/// finite for a degenerate triangle.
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

/// The point of a simplex that is nearest to a query point, and its squared distance from that.
struct ClosestPoint {
  Weights weights;
  double squaredDistance;
};

/// The point of a segment or a triangle that is nearest to `point`. Corners may coincide.
ClosestPoint closestPoint(const Line& line, const Vec3& point);
ClosestPoint closestPoint(const Triangle& triangle, const Vec3& point);

/// Whether all of `piece` lies within `distance` of `target`.
bool isNear(const Triangle& piece, const Triangle& target, double distance);

/// Cuts a triangle into three along a plane, given its corners' heights above the plane. Returns
/// nothing unless one corner is below -`margin` and another above `margin`.
std::optional<std::array<Triangle, 3>> cutByPlane(const Triangle& p,
                                                  const std::array<double, 3>& heights,
                                                  double margin);

/// A separating axis test: whether the triangles' projections on some axis have a gap of more than
/// `margin`, a length. Triangles that only touch are apart by every negative margin; triangles that
/// cross, only by one that is deeper than the crossing.
bool apart(const Triangle& a, const Triangle& b, double margin);

}  // namespace tetrascope
