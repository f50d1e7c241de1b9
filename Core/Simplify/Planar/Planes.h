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

struct Plane {
  Vec3 normal;            ///< Of unit length, and positive along `axis`.
  int axis = 2;           ///< The one that it is closest to.
  bool reversed = false;  ///< Most of the input winds against it.
  double roughness = 0;   ///< How far apart the points lie along it.

  /// Leaves out `axis`. Unlike a rotation, that keeps points of a grid exactly in line.
  Vec2 flatten(const Vec3& step) const {
    return axis == 2 ? Vec2{step.x, step.y}
                     : (axis == 0 ? Vec2{step.y, step.z} : Vec2{step.z, step.x});
  }
};

/// The plane of each connected part of a mesh, so that a stack of slices is planar too.
class Planes {
 public:
  /// Throws an Error if a part is not planar, on the scale of `box`.
  Planes(const TriMesh& mesh, const Box& box);

  const Plane& at(Index point) const { return planes_[parts_.empty() ? 0 : parts_[point]]; }

 private:
  std::vector<Index> parts_;
  std::vector<Plane> planes_;
};

}  // namespace tetrascope
