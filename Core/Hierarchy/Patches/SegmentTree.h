#pragma once

#include "Core/Simplify/Collapse/Coarsener.h"

namespace tetrascope {

/// Chooses the segments of a Binary Segments hierarchy, level by level (Sondershaus 2007, 6.2.1).
/// Each level merges neighbouring segments in pairs, by greedy matching.
///
/// A second matching pairs the merged segments whose common seam is to be simplified. Such segments
/// depend on each other. They are simplified as one group, which becomes one node of the DAG, so no
/// cut can have one without the other.
class SegmentTree {
 public:
  /// `leaves` are the finest segments, as groups of the original's cells.
  explicit SegmentTree(const Groups& leaves);

  /// Merges the segments in pairs, and returns the groups of the coarsener's cells to simplify.
  Groups nextLevel(const Coarsener& coarsener);

 private:
  std::vector<Index> segmentOfOriginal_;  ///< The current segment of each original cell.
  std::size_t segmentCount_;
};

}  // namespace tetrascope
