#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "Core/Geometry/Box.h"

namespace tetrascope {

/// The points where dot(normal, point) + offset is not negative.
struct HalfSpace {
  Vec3 normal;
  double offset = 0;

  double heightOf(const Vec3& point) const { return dot(normal, point) + offset; }
  bool operator==(const HalfSpace&) const = default;
};

/// The intersection of `sides`, or all of space if there are none. It is the region that one rank
/// draws, or that a clip function keeps.
struct ConvexRegion {
  std::vector<HalfSpace> sides;

  /// A conservative test: false only if the box lies wholly outside one side.
  bool mayIntersect(const Box& box) const {
    return std::ranges::all_of(sides, [&](const HalfSpace& side) {
      return side.heightOf(box.centre()) + dot(absolute(side.normal), box.size()) / 2 >= 0;
    });
  }

  /// Also conservative: false only if the box lies wholly inside or outside.
  bool mayCut(const Box& box) const {
    return mayIntersect(box) && std::ranges::any_of(sides, [&](const HalfSpace& side) {
             return side.heightOf(box.centre()) <= dot(absolute(side.normal), box.size()) / 2;
           });
  }

  ConvexRegion intersectedWith(ConvexRegion other) const {
    other.sides.insert(other.sides.end(), sides.begin(), sides.end());
    return other;
  }

  bool operator==(const ConvexRegion&) const = default;
};

}  // namespace tetrascope
