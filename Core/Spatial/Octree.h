#pragma once

#include <algorithm>
#include <span>

#include "Core/Base/Groups.h"
#include "Core/Spatial/SpatialOrder.h"

namespace tetrascope {

/// One step of building an octree: reorders `items` by the octant about `centre` that holds
/// `positionOf(item)`. Then calls `visit(octant, itsItems)` for each octant, empty ones too. Bits
/// 0, 1 and 2 of `octant` are set on the high side in x, y and z, as for Box::corner.
template <class Item, class PositionOf, class Visit>
void forEachOctant(std::span<Item> items, const Vec3& centre, const PositionOf& positionOf,
                   const Visit& visit, int axis = 0, int octant = 0) {
  if (axis == 3) return visit(octant, items);
  const auto upper = std::partition(items.begin(), items.end(), [&](const Item& item) {
    return positionOf(item)[axis] < centre[axis];
  });
  forEachOctant(std::span(items.begin(), upper), centre, positionOf, visit, axis + 1, octant);
  forEachOctant(std::span(upper, items.end()), centre, positionOf, visit, axis + 1,
                octant | 1 << axis);
}

/// Builds an octree over the sites, and returns their indices in each occupied leaf, depth first. A
/// leaf holds at most `capacity` sites, unless more than that coincide.
///
/// Use it to cluster points into cubes, whose counts vary. For clusters of equal counts, use
/// kdSort; to search, use Bvh.
Groups octreeLeaves(std::vector<Site> sites, std::size_t capacity);

}  // namespace tetrascope
