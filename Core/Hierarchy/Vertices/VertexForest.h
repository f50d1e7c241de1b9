#pragma once

#include <span>
#include <vector>

#include "Core/Base/Index.h"

namespace tetrascope {

/// One edge collapse, and the vertex that it makes.
struct Update {
  Index slot;   ///< Its first leaf.
  Index left;   ///< The vertex that is kept,
  Index right;  ///< and the one that is removed.
  Index parent = kNone;
};

/// The binary trees of a sequence of edge collapses (Sondershaus 2007, 5.2.1).
///
/// The leaves are the original's vertices, numbered so that every subtree has a stretch of them.
/// The collapses' vertices follow, in their order. A mesh has one vertex over each leaf, and knows
/// it by its first leaf, its *slot*.
class VertexForest {
 public:
  VertexForest() = default;

  /// Each collapse is given by the slot that it removes, and keeps the nearest one below that.
  /// Throws an Error if a slot is not there to be removed.
  VertexForest(Index leafCount, std::span<const Index> removedSlots);

  Index leafCount() const { return leafCount_; }
  Index vertexCount() const { return leafCount_ + static_cast<Index>(updates_.size()); }
  std::size_t updateCount() const { return updates_.size(); }
  bool isLeaf(Index vertex) const { return vertex < leafCount_; }

  /// These three are for vertices that are no leaves.
  Index updateOf(Index vertex) const { return vertex - leafCount_; }
  const Update& operator[](Index vertex) const { return updates_[vertex - leafCount_]; }
  Index removedSlot(Index vertex) const { return slotOf((*this)[vertex].right); }

  Index slotOf(Index vertex) const { return isLeaf(vertex) ? vertex : (*this)[vertex].slot; }

  /// By slot, ascending.
  const std::vector<Index>& roots() const { return roots_; }

 private:
  Index leafCount_ = 0;
  std::vector<Update> updates_;
  std::vector<Index> roots_;
};

}  // namespace tetrascope
