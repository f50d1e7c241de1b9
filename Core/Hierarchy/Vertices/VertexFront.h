#pragma once

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Hierarchy/Vertices/FrontMesh.h"
#include "Core/Hierarchy/Vertices/VertexTables.h"

namespace tetrascope {

/// A mesh that moves through a VertexForest by vertex splits and edge collapses, and stays
/// conforming. It starts as the coarsest mesh. The two vertex-level models differ in where a split
/// gets its cells, and in which orders of updates they allow.
class VertexFront {
 public:
  virtual ~VertexFront() = default;

  const FrontMesh& mesh() const { return mesh_; }

  /// Splits an active vertex that is not a leaf, and all the vertices that this forces. Returns
  /// false, with the mesh unchanged, if that would give more than `budget` cells.
  bool refine(Index vertex, std::size_t budget);

  /// The vertices that the last `refine` split, in order.
  std::span<const Index> lastSplits() const { return splits_; }

  /// Goes to the original mesh.
  void refineFully(const Progress& progress = {});

  /// Goes to the coarsest mesh.
  virtual void reset();

  /// Whether the collapse that makes `vertex` is allowed now. Both its children must be active.
  virtual bool mayCollapse(Index vertex) const = 0;
  virtual void collapse(Index vertex) { mesh_.collapse(vertex); }

  /// Extracts the cells whose first corner is in a slot from `firstSlot` up to `endSlot`. The
  /// patch's vertex ids are slots, and only the listed arrays have values.
  Patch patch(Index firstSlot, Index endSlot, std::span<const std::size_t> arrays) const;

 protected:
  /// `tables` must outlive this object.
  explicit VertexFront(const VertexTables& tables);

  /// Splits `vertex` and the vertices that it forces, each through `splitAndNote`. Stops early once
  /// the mesh has more than `budget` cells.
  virtual void splitWithForced(Index vertex, std::size_t budget) = 0;

  /// Splits one vertex and adds its fan, without any check.
  virtual void split(Index vertex) = 0;
  void splitAndNote(Index vertex) {
    split(vertex);
    splits_.push_back(vertex);
  }

  const VertexTables& tables_;
  FrontMesh mesh_;

 private:
  std::vector<Index> splits_;
};

}  // namespace tetrascope
