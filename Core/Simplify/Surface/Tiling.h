#pragma once

#include <functional>
#include <vector>

#include "Core/Geometry/Box.h"
#include "Core/Spatial/KdPartition.h"

namespace tetrascope {

/// Space, halved again and again. Tile 1 is all of it, and tile n's halves are 2n and 2n + 1.
///
/// Work that lies within one tile cannot meet that within another, unless one holds the other.
class Tiling {
 public:
  static constexpr Index kWhole = 1;

  /// The smallest tiles hold equal shares of `sample`.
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

  /// Runs `work(tile)` for every tile, on all cores, and for each after its halves.
  void forEachTile(const std::function<void(Index)>& work) const { run(kWhole, work); }

 private:
  void run(Index tile, const std::function<void(Index)>& work) const;

  Index firstLeaf() const { return static_cast<Index>(size() / 2); }

  KdPartition leaves_;
  std::vector<Box> spaces_;
};

}  // namespace tetrascope
