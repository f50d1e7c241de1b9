#pragma once

#include <vector>

#include "Core/Mesh/Mesh.h"

namespace tetrascope {

struct Vec2 {
  double x = 0;
  double y = 0;

  friend Vec2 operator-(const Vec2& a, const Vec2& b) { return {a.x - b.x, a.y - b.y}; }
  friend double dot(const Vec2& a, const Vec2& b) { return a.x * b.x + a.y * b.y; }
  friend double cross(const Vec2& a, const Vec2& b) { return a.x * b.y - a.y * b.x; }
};

/// The plane of one connected part of a mesh.
struct Plane {
  Vec3 normal;            ///< Of unit length, and positive along `axis`.
  int axis = 2;           ///< The coordinate axis that is closest to the normal.
  bool reversed = false;  ///< Most of the input is wound against the normal.
  double roughness = 0;   ///< The points' extent along the normal.

  /// Projects a vector by dropping its coordinate `axis`. Unlike a rotation, that keeps collinear
  /// points of a grid exactly collinear.
  Vec2 flatten(const Vec3& step) const {
    return axis == 2 ? Vec2{step.x, step.y}
                     : (axis == 0 ? Vec2{step.y, step.z} : Vec2{step.z, step.x});
  }
};

/// The plane of each connected part of a mesh, so that a stack of slices counts as planar too.
class Planes {
 public:
  /// Throws an Error if a part is thicker than rounding explains, on the scale of `box`.
  Planes(const TriMesh& mesh, const Box& box);

  const Plane& at(Index point) const { return planes_[parts_.empty() ? 0 : parts_[point]]; }

 private:
  std::vector<Index> parts_;
  std::vector<Plane> planes_;
};

}  // namespace tetrascope
