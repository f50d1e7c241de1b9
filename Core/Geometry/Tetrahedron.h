#pragma once

#include <array>

#include "Core/Geometry/Triangle.h"

namespace tetrascope {

/// The positions of a tetrahedron's four vertices.
using Corners = std::array<Vec3, 4>;

/// The face opposite each corner, wound so that its normal points out of a positive tetrahedron.
inline constexpr std::array<std::array<int, 3>, 4> kFaceCorners{
    {{1, 2, 3}, {0, 3, 2}, {0, 1, 3}, {0, 2, 1}}};

/// The two corners of each edge.
inline constexpr std::array<std::array<int, 2>, 6> kEdgeCorners{
    {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}};

/// A barycentric coordinate this close to zero counts as lying on the face.
inline constexpr double kBarycentricTolerance = 1e-9;

/// The volume, which is positive for VTK's winding and negative for an inverted tetrahedron.
inline double signedVolume(const Corners& p) {
  return determinant(p[1] - p[0], p[2] - p[0], p[3] - p[0]) / 6;
}

/// The unsigned volume. Lines and triangles have overloads, for code that is generic in dimension.
inline double sizeOf(const Corners& p) { return std::abs(signedVolume(p)); }

inline Vec3 centroid(const Corners& p) {
  return p[0] + 0.25 * ((p[1] - p[0]) + (p[2] - p[0]) + (p[3] - p[0]));
}

/// The affine map from positions to one tetrahedron's barycentric coordinates.
class Barycentric {
 public:
  explicit Barycentric(const Corners& p) : origin_(p[0]) {
    const Vec3 a = p[1] - p[0];
    const Vec3 b = p[2] - p[0];
    const Vec3 c = p[3] - p[0];
    const double inverse = 1 / determinant(a, b, c);
    flat_ = !std::isfinite(inverse);
    gradients_ = {Vec3{}, inverse * cross(b, c), inverse * cross(c, a), inverse * cross(a, b)};
    gradients_[0] = -(gradients_[1] + gradients_[2] + gradients_[3]);
  }

  /// Whether the tetrahedron has no volume. The map's results are then not finite.
  bool flat() const { return flat_; }

  /// The gradient of one corner's barycentric coordinate. Its length is one over that corner's
  /// height.
  const Vec3& gradient(int corner) const { return gradients_[corner]; }

  /// The gradient of the linear function with these values at the corners.
  Vec3 gradientOf(const Weights& values) const {
    return (values[1] - values[0]) * gradients_[1] + (values[2] - values[0]) * gradients_[2] +
           (values[3] - values[0]) * gradients_[3];
  }

  Weights operator()(const Vec3& point) const {
    const Vec3 offset = point - origin_;
    const double a = dot(gradients_[1], offset);
    const double b = dot(gradients_[2], offset);
    const double c = dot(gradients_[3], offset);
    return {1 - a - b - c, a, b, c};
  }

 private:
  Vec3 origin_;
  std::array<Vec3, 4> gradients_;
  bool flat_;
};

/// The point of a solid tetrahedron, flat or not, that is nearest to `point`.
ClosestPoint closestPoint(const Corners& corners, const Vec3& point);

/// A cheap rejection test before closestPoint: whether the plane of one face alone shows that the
/// squared distance to `point` exceeds `squaredDistance`. False proves nothing.
bool fartherThan(const Corners& corners, const Vec3& point, double squaredDistance);

}  // namespace tetrascope
