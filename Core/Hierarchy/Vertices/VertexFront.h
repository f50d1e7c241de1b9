#pragma once

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Hierarchy/Vertices/FrontMesh.h"
#include "Core/Hierarchy/Vertices/VertexTables.h"

namespace tetrascope {

/// A mesh that moves through a forest and stays conforming. It starts as the coarsest one. The two
/// vertex-level models differ in where a split gets its cells, and in which steps they allow.
class VertexFront {
 public:
  virtual ~VertexFront() = default;

  const FrontMesh& mesh() const { return mesh_; }

  /// Splits a vertex of the mesh and all that this forces. Returns false, with the mesh as it was,
  /// if that would give more than `budget` cells.
  bool refine(Index vertex, std::size_t budget);

  /// Those of the last `refine`, in order.
  std::span<const Index> lastSplits() const { return splits_; }

  /// Goes to the original, or to the coarsest mesh.
  void refineFully(const Progress& progress = {});
  virtual void reset();

  /// For a vertex whose children the mesh has.
  virtual bool mayCollapse(Index vertex) const = 0;
  virtual void collapse(Index vertex) { mesh_.collapse(vertex); }

  /// The cells whose first corners are in a stretch of slots. The vertex ids are slots, and only
  /// the listed arrays have values.
  Patch patch(Index firstSlot, Index endSlot, std::span<const std::size_t> arrays) const;

 protected:
  /// `tables` must outlive it.
  explicit VertexFront(const VertexTables& tables);

  /// Both use `splitAndNote`, and stop once the mesh has more than `budget` cells.
  virtual void splitWithForced(Index vertex, std::size_t budget) = 0;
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
