#pragma once

#include <span>
#include <vector>

#include "Core/Base/Groups.h"
#include "Core/Geometry/Box.h"
#include "Core/Geometry/Vector.h"

namespace tetrascope {

/// Something with an index and a place. Places lie within a distance of 1 of the origin.
struct Site {
  Vec3f position;
  Index index;
};

/// Sites for the `used` points, rotated another way for each `turn`, and not at all for turn 0.
std::vector<Site> rotatedSites(std::span<const Vec3> points, std::span<const Index> used, int turn);

/// The bounding box of the sites.
Box boundingBox(std::span<const Site> sites);

/// The size of the first half when a k-d tree splits `count` sites: a whole number of leaves.
constexpr std::size_t kdFirstHalf(std::size_t count, std::size_t leafSize) {
  return ((count + leafSize - 1) / leafSize + 1) / 2 * leafSize;
}

/// Sorts sites into the order of a k-d tree's leaves. Only the last leaf may be short.
void kdSort(std::span<Site> sites, std::size_t leafSize);

}  // namespace tetrascope
