#pragma once

#include <unordered_map>
#include <vector>

#include "Core/Geometry/Triangle.h"
#include "Core/Mesh/Mesh.h"
#include "Core/Simplify/Collapse/CollapseLog.h"
#include "Core/Spatial/Bvh.h"

namespace tetrascope {

/// A triangle of the boundary, wound outwards.
struct BoundaryFace {
  Tri vertices;
  Triangle corners;
  bool moved = false;  ///< It may have left the surface that the round began with.
};

/// Boundary faces that follow collapses, and can be found by place.
class BoundaryFaceSet {
 public:
  BoundaryFaceSet() = default;
  explicit BoundaryFaceSet(std::vector<BoundaryFace> faces);

  Box box() const { return tree_.box(); }

  template <class Visit>
  void forEachIn(const Box& box, Visit visit) const {
    tree_.forEachIntersecting(box, [&](Index face) { visit(faces_[face]); });
  }

  /// The faces at either end of a collapse's edge.
  std::vector<BoundaryFace> facesAt(const Collapse& collapse) const;

  /// `moves` says whether the collapse changes the surface's shape.
  void apply(const Collapse& collapse, bool moves);

 private:
  std::vector<Index> numbersAt(const Collapse& collapse) const;

  std::vector<BoundaryFace> faces_;
  std::unordered_map<Index, std::vector<Index>> stars_;  ///< They may still list removed faces.
  Bvh tree_;
};

/// What a collapse makes of a face. It repeats a vertex if the collapse removes it.
BoundaryFace collapsed(BoundaryFace face, const Collapse& collapse);

}  // namespace tetrascope
