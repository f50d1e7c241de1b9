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

/// The convex part of space that one rank draws. With no sides, that is all of it.
struct RankClipRegion {
  std::vector<HalfSpace> sides;

  bool mayIntersect(const Box& box) const {
    return std::ranges::all_of(sides, [&](const HalfSpace& side) {
      return side.heightOf(box.centre()) + dot(absolute(side.normal), box.size()) / 2 >= 0;
    });
  }
  bool operator==(const RankClipRegion&) const = default;
};

}  // namespace tetrascope
