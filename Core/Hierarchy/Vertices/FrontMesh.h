#pragma once

#include <vector>

#include "Core/Hierarchy/Vertices/VertexForest.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// The cells over one front of a forest. A cell keeps the leaves that it has in the original, which
/// tell its side in every split (Sondershaus 2007, 5.2.2). Nothing here checks shapes.
class FrontMesh {
 public:
  struct Cell {
    Tet slots;
    Tet leaves;
    Index number;  ///< Of the original cell.
  };

  enum class Start { Leaves, Roots };

  /// It has no cells yet. `forest` must outlive it.
  FrontMesh(const VertexForest& forest, Start start);

  const VertexForest& forest() const { return *forest_; }
  std::size_t cellCount() const { return cells_.size() - free_.size(); }

  /// The vertex in a slot, or kNone, and the one that its collapse would make, or kNone.
  Index vertexAt(Index slot) const { return lives_[slot].vertex; }
  Index parentAt(Index slot) const { return lives_[slot].parent; }
  bool has(Index vertex) const { return vertexAt(forest_->slotOf(vertex)) == vertex; }
  bool hasChildrenOf(Index vertex) const {
    return has((*forest_)[vertex].left) && has((*forest_)[vertex].right);
  }

  /// The slot of the vertex over a leaf.
  Index slotOver(Index leaf) const;
  Tet slotsOver(const Tet& leaves) const {
    return {slotOver(leaves[0]), slotOver(leaves[1]), slotOver(leaves[2]), slotOver(leaves[3])};
  }

  /// Calls `visit(slot)` for the slots in use from `first` up to `end`.
  template <class Visit>
  void forEachSlot(Index first, Index end, Visit visit) const {
    for (Index word = first / 64; 64 * std::size_t{word} < end; ++word) {
      for (std::uint64_t bits = inUse_[word]; bits != 0; bits &= bits - 1) {
        const Index slot = 64 * word + std::countr_zero(bits);
        if (slot >= first && slot < end) visit(slot);
      }
    }
  }
  template <class Visit>
  void forEachSlot(Visit visit) const {
    forEachSlot(0, forest_->leafCount(), visit);
  }

  /// The corners at a slot, and the cell of a corner.
  std::span<const Index> star(Index slot) const { return stars_[slot]; }
  const Cell& cellOf(Index corner) const { return cells_[corner / 4]; }

  /// The highest vertex of the cells at a slot.
  Index latestAround(Index slot) const;

  /// Whether all collapses before this one have been made at the cells of its children.
  bool isNextAround(Index vertex) const;

  void reserve(std::size_t cells) { cells_.reserve(cells); }
  void add(const Cell& cell);

  /// Replaces a vertex by its children. The cells between those are the caller's to add.
  void split(Index vertex);

  /// Replaces a vertex's children by it, and returns the cells between them.
  std::span<const Cell> collapse(Index vertex);

 private:
  struct Life {
    Index vertex = kNone;
    Index parent = kNone;
  };

  void place(Index slot, Life life);
  void remove(Index cell, Index skippedSlot);

  const VertexForest* forest_;
  std::vector<Life> lives_;
  std::vector<std::uint64_t> inUse_;
  std::vector<std::vector<Index>> stars_;
  std::vector<Cell> cells_;
  std::vector<Index> free_;
  std::vector<Cell> fan_;
};

}  // namespace tetrascope
