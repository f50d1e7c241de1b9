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

/// The convex region of space that one rank draws: the intersection of `sides`, or all of space if
/// there are none.
struct RankClipRegion {
  std::vector<HalfSpace> sides;

  /// A conservative test: false only if the box lies wholly outside one side.
  bool mayIntersect(const Box& box) const {
    return std::ranges::all_of(sides, [&](const HalfSpace& side) {
      return side.heightOf(box.centre()) + dot(absolute(side.normal), box.size()) / 2 >= 0;
    });
  }
  bool operator==(const RankClipRegion&) const = default;
};

}  // namespace tetrascope
