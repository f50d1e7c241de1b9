#pragma once

#include "Core/Mesh/CellLocator.h"

namespace tetrascope {

/// A point in a mesh, both as a location and as coordinates.
struct MeshPoint {
  Location location;
  Vec3 position;
};

/// A point that moves along straight lines through a tetrahedral mesh, from cell to cell, and stops
/// at the boundary. It also crosses flat cells, and seams whose sides share no vertices. A copy is
/// cheap; use one for each thread.
///
/// Use it for many short steps in a row, as in tracing a streamline. CellLocator would jump across
/// gaps in the domain; StraightWalk is for when the crossings on the way matter.
class CellWalker {
 public:
  /// The locator must outlive the walker, and `start` must lie in a cell of positive volume.
  CellWalker(const CellLocator& locator, const MeshPoint& start);

  const MeshPoint& meshPoint() const { return point_; }

  /// Moves straight to `target`. Returns false, and stops at the boundary, if that is in the way.
  /// It also gives up in a tangled mesh in which the walk cycles.
  bool moveTo(const Vec3& target);

  /// The length of the longest segment within the current cell along a unit direction.
  double chord(const Vec3& direction) const;

 private:
  Barycentric mapOf(Index cell) const { return Barycentric(mesh_->corners(mesh_->cells[cell])); }
  Index cellBeyond(Index face, const Vec3& exit, const Vec3& step) const;

  const TetMesh* mesh_;
  const Adjacency* adjacency_;
  MeshPoint point_;
  Barycentric map_;  ///< The barycentric map of the current cell.
};

}  // namespace tetrascope
