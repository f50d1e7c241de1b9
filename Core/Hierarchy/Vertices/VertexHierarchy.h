#pragma once

#include "Core/Hierarchy/Vertices/VertexFront.h"

namespace tetrascope {

/// A hierarchy of single vertex splits, like a progressive mesh with selective refinement: the
/// models Predictive and Half-Edge. It lives wholly in memory.
class VertexHierarchy : public Hierarchy {
 public:
  /// `cells` are the original's, as leaves. Only Half-Edge keeps them, and it decodes them from the
  /// tables if none are given.
  VertexHierarchy(HierarchyInfo info, VertexTables tables, std::vector<Tet> cells = {});

  std::size_t originalCellCount() const override { return tables_.cellCount(); }
  void forEachOriginalPiece(std::size_t cells, const std::function<void(TetMesh)>& take,
                            const Progress& progress) const override;
  std::vector<Vec3> densitySamples() const override;
  Array valueSample(std::size_t array) const override;

  const VertexTables& tables() const { return tables_; }

  /// A front of this model, at the coarsest mesh. The hierarchy must outlive it.
  std::unique_ptr<VertexFront> newFront() const;

  /// The original's cells as leaves, in the order of their numbers. Predictive decodes them anew.
  std::vector<Tet> originalCells(const Progress& progress = {}) const;

 private:
  std::unique_ptr<Cut> newModelCut() const override;

  VertexTables tables_;
  std::vector<Tet> cells_;
};

}  // namespace tetrascope
