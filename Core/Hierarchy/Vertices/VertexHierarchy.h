#pragma once

#include "Core/Hierarchy/Vertices/VertexFront.h"

namespace tetrascope {

/// The models Predictive and Half-Edge.
class VertexHierarchy : public Hierarchy {
 public:
  /// Half-Edge keeps the original's `cells`, as leaves, and decodes them if none are given.
  VertexHierarchy(HierarchyInfo info, VertexTables tables, std::vector<Tet> cells = {});

  std::size_t originalCellCount() const override { return tables_.cellCount(); }
  void forEachOriginalPiece(std::size_t cells, const std::function<void(TetMesh)>& take,
                            const Progress& progress) const override;
  std::vector<Vec3> densitySamples() const override;
  std::unique_ptr<Cut> newCut() const override;

  const VertexTables& tables() const { return tables_; }
  std::unique_ptr<VertexFront> newFront() const;

  /// By number, as leaves.
  std::vector<Tet> originalCells(const Progress& progress = {}) const;

 private:
  VertexTables tables_;
  std::vector<Tet> cells_;
};

}  // namespace tetrascope
