#pragma once

#include "Core/Simplify/Surface/EditableSurface.h"
#include "Core/Simplify/Surface/Tiling.h"
#include "Core/Spatial/Bvh.h"

namespace tetrascope {

/// Keeps a surface from intersecting itself during one round of edits (Sondershaus 2007, 4.2.1).
///
/// Each face is filed under the smallest tile that holds it, and each tile has a BVH. An edit
/// within a tile can meet only the faces of that tile, of its descendants, which are finished, and
/// of its ancestors, which have not begun. So threads need no locks.
class SurfaceIntersectionGuard {
 public:
  SurfaceIntersectionGuard(const WeldedSurface& input, const EditableSurface& surface,
                           const Tiling& tiling, std::span<const Index> faces, double rounding);

  /// Whether the edit, made in `tile`, neither collides with another face nor folds flat onto one.
  bool admits(const Edit& edit, Index tile) const;

  /// Updates the BVHs. Call it after the edit is applied.
  void follow(const Edit& edit, Index tile);

 private:
  template <class Visit>
  void forEachInside(Index tile, const Box& box, Visit visit) const;

  const WeldedSurface& input_;
  const EditableSurface& surface_;
  double rounding_;
  Groups faces_;  ///< By tile.
  /// By face: its tile, and its index in that tile.
  std::vector<std::array<Index, 2>> entries_;
  std::vector<Bvh> trees_;
  /// By tile: the bounding box of its faces and its descendants'.
  std::vector<Box> subtreeBoxes_;
};

}  // namespace tetrascope
