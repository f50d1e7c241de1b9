#pragma once

#include <functional>
#include <vector>

#include "Core/Geometry/Box.h"
#include "Core/Spatial/KdPartition.h"

namespace tetrascope {

/// A balanced k-d tree over all of space, for scheduling edits in parallel. Tiles are numbered like
/// a binary heap: tile 1 is everything, and the halves of tile n are 2n and 2n + 1.
///
/// Work within one tile cannot touch work within another, unless one is an ancestor of the other.
class Tiling {
 public:
  static constexpr Index kWhole = 1;

  /// Makes 2^`depth` leaves, each of which holds about the same number of the points `sample`.
  Tiling(std::vector<Vec3> sample, int depth);

  /// One more than the last tile's number.
  std::size_t size() const { return spaces_.size(); }

  bool holds(Index tile, const Box& box) const {
    const Box& space = spaces_[tile];
    return box.low.x >= space.low.x && box.low.y >= space.low.y && box.low.z >= space.low.z &&
           box.high.x < space.high.x && box.high.y < space.high.y && box.high.z < space.high.z;
  }

  /// The smallest tile that holds the box.
  Index tileOf(const Box& box) const;

  /// Runs `work(tile)` for every tile, on all cores. A tile starts after both its halves have
  /// finished.
  void forEachTile(const std::function<void(Index)>& work) const { run(kWhole, work); }

 private:
  void run(Index tile, const std::function<void(Index)>& work) const;

  Index firstLeaf() const { return static_cast<Index>(size() / 2); }

  KdPartition leaves_;
  std::vector<Box> spaces_;
};

}  // namespace tetrascope
