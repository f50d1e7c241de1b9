#pragma once

#include <span>
#include <vector>

#include "Core/Base/Groups.h"
#include "Core/Geometry/Box.h"
#include "Core/Geometry/Vector.h"

namespace tetrascope {

/// An item to be sorted in space: its index, and its position in a UnitFrame, so within a distance
/// of 1 of the origin.
struct Site {
  Vec3f position;
  Index index;
};

/// Sites for the `used` points. Each `turn` rotates them differently, and turn 0 not at all, so
/// that successive partitions of one mesh cut it along different planes.
std::vector<Site> rotatedSites(std::span<const Vec3> points, std::span<const Index> used, int turn);

/// The bounding box of the sites.
Box boundingBox(std::span<const Site> sites);

/// The size of the first half when a k-d tree splits `count` sites: a whole number of leaves.
constexpr std::size_t kdFirstHalf(std::size_t count, std::size_t leafSize) {
  return ((count + leafSize - 1) / leafSize + 1) / 2 * leafSize;
}

/// Sorts sites into the order of a balanced k-d tree's leaves, so that each run of `leafSize` sites
/// is compact in space. Only the last leaf may be short.
///
/// Use it for clusters of equal counts. It keeps no tree; to classify other positions later, use
/// KdPartition.
void kdSort(std::span<Site> sites, std::size_t leafSize);

}  // namespace tetrascope
