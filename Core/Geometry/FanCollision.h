#pragma once

#include <span>
#include <vector>

#include "Core/Geometry/Box.h"
#include "Core/Geometry/Triangle.h"

namespace tetrascope {

/// Faces of a surface that give way to a fan round one point, and whether that runs into others.
class FanCollision {
 public:
  /// A body's boundary is closed, and wound outwards.
  enum class Of { Body, AnySurface };

  /// Lengths up to `rounding` count as zero.
  FanCollision(Of of, std::vector<Triangle> before, std::vector<Triangle> after, const Vec3& apex,
               double rounding);

  /// Holds all the space that the faces pass through.
  const Box& box() const { return box_; }

  /// Whether the move makes the surface cross, touch or swallow any of `others`, which must be
  /// all its other faces that meet the box. A move of faces that cross some already is let pass.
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
