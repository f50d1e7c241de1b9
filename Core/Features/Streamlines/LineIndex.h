#pragma once

#include <cstdint>

#include "Core/Features/Polylines.h"
#include "Core/Spatial/Bvh.h"

namespace tetrascope {

/// Finds the polylines that pass through a box (Sondershaus 2007, 7.3.2), with a BVH over short
/// runs of their segments.
class LineIndex {
 public:
  /// Segments with an end that is not finite are never found.
  explicit LineIndex(Polylines lines);

  /// For each line, 1 if it touches the closed box, else 0.
  std::vector<std::uint8_t> select(const Box& box) const;

 private:
  /// A few consecutive segments of one line, from the point `first` to the point `last`.
  struct Run {
    Index line;
    Index first;
    Index last;
  };

  Box boxOf(const Run& run) const;
  bool touches(const Run& run, const Box& box) const;

  Polylines lines_;
  std::vector<Run> runs_;
  Bvh bvh_;  ///< Over the runs.
};

}  // namespace tetrascope
