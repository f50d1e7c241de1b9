#pragma once

#include "Core/Mesh/CellLocator.h"

namespace tetrascope {

/// A place in a mesh, with its coordinates.
struct MeshPoint {
  Location location;
  Vec3 position;
};

/// Moves along straight lines through a mesh, from each cell to the one behind a face. It also
/// crosses seams whose sides share no vertices, and flat cells. A copy is cheap; use one per
/// thread.
class CellWalker {
 public:
  /// The locator must outlive the walker, and `start` must lie in a cell of positive volume.
  CellWalker(const CellLocator& locator, const MeshPoint& start);

  const MeshPoint& place() const { return place_; }

  /// Returns false, and stays at the wall, if one is in the way.
  bool moveTo(const Vec3& target);

  /// The longest line through the present cell along a unit direction.
  double chord(const Vec3& direction) const;

 private:
  Barycentric mapOf(Index cell) const { return Barycentric(mesh_->corners(mesh_->cells[cell])); }
  Index cellBeyond(Index face, const Vec3& exit, const Vec3& step) const;

  const TetMesh* mesh_;
  const Adjacency* adjacency_;
  MeshPoint place_;
  Barycentric map_;  ///< Of the present cell.
};

}  // namespace tetrascope
