#pragma once

#include "Core/Simplify/Surface/EditableSurface.h"
#include "Core/Simplify/Surface/Tiling.h"
#include "Core/Spatial/Bvh.h"

namespace tetrascope {

/// Keeps a surface from intersecting itself during one round of edits (Sondershaus 2007, 4.2.1).
///
/// Each face is filed under the smallest tile that holds it. An edit within a tile can only meet
/// faces of the tiles inside that, which are done, and of those round it, which have not begun.
class SurfaceIntersectionGuard {
 public:
  SurfaceIntersectionGuard(const WeldedSurface& input, const EditableSurface& surface,
                           const Tiling& tiling, std::span<const Index> faces, double rounding);

  bool admits(const Edit& edit, Index tile) const;

  /// Call this after the edit is applied.
  void follow(const Edit& edit, Index tile);

 private:
  template <class Visit>
  void forEachInside(Index tile, const Box& box, Visit visit) const;

  const WeldedSurface& input_;
  const EditableSurface& surface_;
  double rounding_;
  Groups faces_;                              ///< By tile.
  std::vector<std::array<Index, 2>> places_;  ///< Each face's tile, and its number there.
  std::vector<Bvh> trees_;
  std::vector<Box> reaches_;  ///< Round the faces of a tile and of those inside it.
};

}  // namespace tetrascope
