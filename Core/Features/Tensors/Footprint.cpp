#include "Core/Features/Tensors/Footprint.h"

#include <algorithm>

namespace tetrascope::tensors {
namespace {

/// Far above rounding, and far below any gap that a triangle could fill.
constexpr double kMargin = 1e-3;

double turn(const Vec3& a, const Vec3& b) { return a.x * b.y - a.y * b.x; }

/// Whether an edge of `a`, which is wound anticlockwise, has all of `b` on its right.
bool edgeParts(const Triangle& a, const Triangle& b) {
  for (int i = 0, j = 2; i < 3; j = i++) {
    const Vec3 edge = a[i] - a[j];
    if (std::max({turn(edge, b[0] - a[j]), turn(edge, b[1] - a[j]), turn(edge, b[2] - a[j])}) <
        -kMargin)
      return true;
  }
  return false;
}

/// The two edges of a triangle at one corner, anticlockwise.
struct Wedge {
  Vec3 first;
  Vec3 second;

  Wedge(const Triangle& p, int corner)
      : first(p[(corner + 1) % 3] - p[corner]), second(p[(corner + 2) % 3] - p[corner]) {}

  bool holds(const Vec3& ray) const {
    return turn(first, ray) > -kMargin && turn(ray, second) > -kMargin;
  }
  bool intersects(const Wedge& other) const {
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
  const double winding = turn(other[1] - other[0], other[2] - other[0]);
  for (int own = 0; own < 3; ++own) {
    for (int its = 0; its < 3; ++its) {
      if (vertices_[own] != vertices[its]) continue;
      if (!(winding > 0)) return false;
      // With a common edge that they run along in opposite ways, they lie on its two sides.
      if (vertices_[(own + 1) % 3] == vertices[(its + 2) % 3]) return true;
      if (vertices_[(own + 2) % 3] == vertices[(its + 1) % 3]) return true;
      return !Wedge(flat_, own).intersects(Wedge(other, its));
    }
  }
  if (edgeParts(flat_, other)) return true;
  if (edgeParts(winding > 0 ? other : Triangle{other[0], other[2], other[1]}, flat_)) return true;
  const auto [lowest, highest] = std::minmax({other[0].z, other[1].z, other[2].z});
  return lowest > clearance_ || highest < -clearance_;
}

}  // namespace tetrascope::tensors
