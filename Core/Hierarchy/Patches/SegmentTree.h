#pragma once

#include "Core/Simplify/Collapse/Coarsener.h"

namespace tetrascope {

/// The segments of a binary hierarchy, level by level (Sondershaus 2007, 6.2.1).
///
/// Two segments whose border is simplified depend on each other. They are simplified as one group,
/// which becomes one node of the hierarchy, so no cut can have one without the other.
class SegmentTree {
 public:
  /// `leaves` are groups of the original's cells.
  explicit SegmentTree(const Groups& leaves);

  /// Merges the segments in pairs, and returns the groups of the coarsener's cells to simplify.
  Groups nextLevel(const Coarsener& coarsener);

 private:
  std::vector<Index> segmentOfOriginal_;  ///< By cell.
  std::size_t segmentCount_;
};

}  // namespace tetrascope
