#pragma once

#include <vector>

#include "Core/Hierarchy/Vertices/VertexForest.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// The connectivity of the mesh at one front of a VertexForest: the set of active vertices, one
/// above each leaf. Active vertices are addressed by slot (see VertexForest), and each lists its
/// cells.
///
/// A cell keeps the four leaves that it has in the original, so one comparison tells which child it
/// goes with in a split (Sondershaus 2007, 5.2.2). This class checks no geometry.
class FrontMesh {
 public:
  struct Cell {
    Tet slots;     ///< Its present vertices.
    Tet leaves;    ///< Its vertices in the original.
    Index number;  ///< The number of the original cell.
  };

  enum class Start { Leaves, Roots };

  /// Starts with all leaves or all roots active, and no cells. `forest` must outlive this object.
  FrontMesh(const VertexForest& forest, Start start);

  const VertexForest& forest() const { return *forest_; }
  std::size_t cellCount() const { return cells_.size() - free_.size(); }

  /// The active vertex in a slot, and its parent in the forest. Each is kNone if there is none.
  Index vertexAt(Index slot) const { return active_[slot].vertex; }
  Index parentAt(Index slot) const { return active_[slot].parent; }
  bool has(Index vertex) const { return vertexAt(forest_->slotOf(vertex)) == vertex; }
  bool hasChildrenOf(Index vertex) const {
    return has((*forest_)[vertex].left) && has((*forest_)[vertex].right);
  }

  /// The slot of the active vertex that is `leaf` or its ancestor.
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

  /// The corners at a slot, each numbered 4 * cell + index, and the cell of such a corner.
  std::span<const Index> star(Index slot) const { return stars_[slot]; }
  const Cell& cellOf(Index corner) const { return cells_[corner / 4]; }

  /// The highest-numbered, and so latest made, vertex of the cells around a slot.
  Index latestAround(Index slot) const;

  /// Whether the collapse that makes `vertex` is the earliest one still to be made among the
  /// vertices of its children's cells.
  bool isNextAround(Index vertex) const;

  void reserve(std::size_t cells) { cells_.reserve(cells); }
  void add(const Cell& cell);

  /// Replaces a vertex by its children. The caller must add the fan of cells between them.
  void split(Index vertex);

  /// Replaces a vertex's children by the vertex. Returns the fan of cells that this removes, which
  /// is valid until the next collapse.
  std::span<const Cell> collapse(Index vertex);

 private:
  struct ActiveVertex {
    Index vertex = kNone;
    Index parent = kNone;
  };

  void activate(Index slot, ActiveVertex active);
  void remove(Index cell, Index skippedSlot);

  const VertexForest* forest_;
  std::vector<ActiveVertex> active_;  ///< By slot.
  std::vector<std::uint64_t> inUse_;  ///< One bit per slot.
  std::vector<std::vector<Index>> stars_;
  std::vector<Cell> cells_;
  std::vector<Index> free_;  ///< The unused entries of `cells_`.
  std::vector<Cell> fan_;
};

}  // namespace tetrascope
