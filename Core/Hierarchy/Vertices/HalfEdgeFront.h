#pragma once

#include "Core/Hierarchy/Vertices/VertexFront.h"

namespace tetrascope {

/// The front of the Half-Edge model, FastTetraMesh (Sondershaus 2007, 5.3). A half-edge collapse
/// moves no vertex, so all of the original's cells stay in memory, and a collapse only deactivates
/// some.
///
/// In the interior, updates may come in any order that inverts no cell: positive cells within a
/// valid surface can neither overlap nor leave a gap. Only the surface keeps the order of the
/// simplification.
class HalfEdgeFront : public VertexFront {
 public:
  /// `cells` are the original's, as leaves, and must outlive this object.
  HalfEdgeFront(const VertexTables& tables, std::span<const Tet> cells);

  void reset() override;
  bool mayCollapse(Index vertex) const override;
  void collapse(Index vertex) override;

 private:
  struct Lifetimes;

  void splitWithForced(Index vertex, std::size_t budget) override;
  void split(Index vertex) override;
  void listFans();
  void deactivate(Index cell, Index vertex);
  Lifetimes lifetimesOf(const Tet& slots, Index collapsed) const;
  bool isWellShaped(const Tet& slots, const Tet& leaves) const;
  Index vertexToSplitAt(Index slot) const;

  std::span<const Tet> cells_;
  UnitFrame frame_;
  /// By update: the head of a linked list of the inactive cells that wait for its split.
  std::vector<Index> firstInactive_;
  std::vector<Index> nextInactive_;  ///< By cell: the links of those lists.
  std::vector<Index> unchecked_;     ///< Slots whose cells a split may have made invalid.
};

}  // namespace tetrascope
