#pragma once

#include <span>
#include <vector>

#include "Core/Geometry/Box.h"
#include "Core/Geometry/Triangle.h"

namespace tetrascope {

/// The self-intersection test for one local edit of a surface, such as an edge collapse, that
/// replaces some triangles by a fan around one point.
class FanCollision {
 public:
  /// The kind of surface. A body's boundary is closed and wound outwards, which allows a shortcut.
  enum class Of { Body, AnySurface };

  /// The triangles `before` give way to the triangles `after`, which all have the corner `apex`.
  /// Lengths up to `rounding` count as zero.
  FanCollision(Of of, std::vector<Triangle> before, std::vector<Triangle> after, const Vec3& apex,
               double rounding);

  /// A box around all the space that the moving triangles sweep.
  const Box& box() const { return box_; }

  /// Whether the edit makes the surface cross itself, or cross, touch or sweep over any of
  /// `others`. Those must be all of its other triangles that intersect `box()`. If the old
  /// triangles cross one of them already, the edit is allowed.
  bool collidesWith(std::span<const Triangle> others) const;

 private:
  bool isOneSheet(std::span<const Triangle> others) const;
  bool hits(const Triangle& other) const;
  bool swallows(const Vec3& point) const;

  Of of_;
  std::vector<Triangle> before_;
  std::vector<Triangle> after_;
  Vec3 apex_;
  double rounding_;
  Box box_;
};

}  // namespace tetrascope
