#pragma once

#include <span>
#include <vector>

#include "Core/Simplify/SkinPatch.h"

namespace tetrascope {

/// What one collapse does to the boundary, and whether that runs into other faces.
class SkinMove {
 public:
  /// Lengths up to `rounding` count as zero.
  SkinMove(const Collapse& collapse, std::vector<SkinFace> before, double rounding);

  /// Holds all the space that the faces pass through.
  const Box& box() const { return box_; }

  /// Whether the move makes the boundary cross, touch or swallow any of `others`, which must be
  /// all its other faces that meet the box. A move of faces that cross some already is let pass.
  bool collidesWith(std::span<const SkinFace* const> others) const;

 private:
  bool isOneSheet(std::span<const SkinFace* const> others) const;
  bool hits(const Triangle& other) const;
  bool swallows(const Vec3& point) const;

  Collapse collapse_;
  std::vector<SkinFace> before_;
  std::vector<SkinFace> after_;
  double rounding_;
  Box box_;
};

}  // namespace tetrascope
