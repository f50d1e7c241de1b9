#pragma once

#include <span>
#include <vector>

#include "Core/Base/Index.h"

namespace tetrascope {

/// An inner node of the forest: an edge collapse, the vertex that it makes, and the vertex split
/// that undoes it.
struct Update {
  Index slot;   ///< The first leaf of its subtree.
  Index left;   ///< The child that the collapse keeps.
  Index right;  ///< The child that the collapse removes.
  Index parent = kNone;
};

/// The vertex hierarchy of a sequence of edge collapses: a forest of binary trees (Sondershaus
/// 2007, 5.2.1).
///
/// The leaves are the original's vertices, numbered so that every subtree's leaves are consecutive.
/// The vertices that the collapses make are numbered after them, in the order of the collapses. A
/// mesh has exactly one active vertex on the path from each leaf to its root. It addresses that
/// vertex by the first leaf of its subtree, its *slot*, so a left child has its parent's slot.
class VertexForest {
 public:
  VertexForest() = default;

  /// Each collapse is given by the slot that it removes, and keeps the nearest slot in use below
  /// that. Throws an Error if a slot cannot be removed.
  VertexForest(Index leafCount, std::span<const Index> removedSlots);

  Index leafCount() const { return leafCount_; }
  Index vertexCount() const { return leafCount_ + static_cast<Index>(updates_.size()); }
  std::size_t updateCount() const { return updates_.size(); }
  bool isLeaf(Index vertex) const { return vertex < leafCount_; }

  /// The next three functions need a vertex that is not a leaf.
  Index updateOf(Index vertex) const { return vertex - leafCount_; }
  const Update& operator[](Index vertex) const { return updates_[vertex - leafCount_]; }
  Index removedSlot(Index vertex) const { return slotOf((*this)[vertex].right); }

  Index slotOf(Index vertex) const { return isLeaf(vertex) ? vertex : (*this)[vertex].slot; }

  /// The vertices of the coarsest mesh, by ascending slot.
  const std::vector<Index>& roots() const { return roots_; }

 private:
  Index leafCount_ = 0;
  std::vector<Update> updates_;
  std::vector<Index> roots_;
};

}  // namespace tetrascope
