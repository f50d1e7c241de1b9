#pragma once

#include "Core/Hierarchy/Vertices/VertexFront.h"

namespace tetrascope {

/// FastTetraMesh (Sondershaus 2007, 5.3). All of the original's cells stay, and a collapse only
/// deactivates some. Inside the mesh, updates come in any order in which no cell turns over: cells
/// that are all positive, within a sound surface, can neither overlap nor leave a gap.
class HalfEdgeFront : public VertexFront {
 public:
  /// `cells` are the original's, and must outlive it.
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
  std::vector<Index> firstInactive_;  ///< For each update, a list of cells that wait for its split.
  std::vector<Index> nextInactive_;
  std::vector<Index> unchecked_;
};

}  // namespace tetrascope
