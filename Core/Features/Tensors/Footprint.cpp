#include "Core/Features/Tensors/Footprint.h"

#include <algorithm>

namespace tetrascope::tensors {
namespace {

/// This margin is far above rounding, and far below any gap that a triangle could fill.
constexpr double kMargin = 1e-3;

double cross2d(const Vec3& a, const Vec3& b) { return a.x * b.y - a.y * b.x; }

/// The separating-axis test: whether an edge of `a`, which is wound anticlockwise, has all of `b`
/// on its right.
bool hasSeparatingEdge(const Triangle& a, const Triangle& b) {
  for (int i = 0, j = 2; i < 3; j = i++) {
    const Vec3 edge = a[i] - a[j];
    if (std::max({cross2d(edge, b[0] - a[j]), cross2d(edge, b[1] - a[j]),
                  cross2d(edge, b[2] - a[j])}) < -kMargin)
      return true;
  }
  return false;
}

/// The sector between the two edges at one corner of a triangle, anticlockwise.
struct Sector {
  Vec3 first;
  Vec3 second;

  Sector(const Triangle& p, int corner)
      : first(p[(corner + 1) % 3] - p[corner]), second(p[(corner + 2) % 3] - p[corner]) {}

  bool holds(const Vec3& ray) const {
    return cross2d(first, ray) > -kMargin && cross2d(ray, second) > -kMargin;
  }
  bool intersects(const Sector& other) const {
    return holds(other.first) || other.holds(first) || holds(other.second);
  }
};

}  // namespace

Footprint::Footprint(const Tri& vertices, const Triangle& corners, double clearance)
    : vertices_(vertices), origin_(corners[0]) {
  const double scale = 1 / length(corners[1] - corners[0]);
  const Vec3 along = scale * (corners[1] - corners[0]);
  const Vec3 normal = cross(along, scale * (corners[2] - corners[0]));
  const Vec3 up = (scale / length(normal)) * normal;
  axes_ = {scale * along, cross(up, along), up};
  flat_ = {Vec3{}, project(corners[1]), project(corners[2])};
  clearance_ = scale * clearance;
}

Vec3 Footprint::project(const Vec3& point) const {
  const Vec3 offset = point - origin_;
  return {dot(axes_[0], offset), dot(axes_[1], offset), dot(axes_[2], offset)};
}

bool Footprint::admits(const Tri& vertices, const Triangle& corners) const {
  const Triangle other{project(corners[0]), project(corners[1]), project(corners[2])};
  const double winding = cross2d(other[1] - other[0], other[2] - other[0]);
  for (int own = 0; own < 3; ++own) {
    for (int theirs = 0; theirs < 3; ++theirs) {
      if (vertices_[own] != vertices[theirs]) continue;
      if (!(winding > 0)) return false;
      // Triangles that run along a common edge in opposite directions lie on its two sides.
      if (vertices_[(own + 1) % 3] == vertices[(theirs + 2) % 3]) return true;
      if (vertices_[(own + 2) % 3] == vertices[(theirs + 1) % 3]) return true;
      return !Sector(flat_, own).intersects(Sector(other, theirs));
    }
  }
  if (hasSeparatingEdge(flat_, other)) return true;
  if (hasSeparatingEdge(winding > 0 ? other : Triangle{other[0], other[2], other[1]}, flat_))
    return true;
  const auto [lowest, highest] = std::minmax({other[0].z, other[1].z, other[2].z});
  return lowest > clearance_ || highest < -clearance_;
}

}  // namespace tetrascope::tensors
