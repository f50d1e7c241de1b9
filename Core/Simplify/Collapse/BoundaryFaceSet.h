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

/// A set of boundary triangles in a BVH, which is kept up to date as collapses are applied.
/// Vertices are numbered as in the whole mesh.
class BoundaryFaceSet {
 public:
  BoundaryFaceSet() = default;
  explicit BoundaryFaceSet(std::vector<BoundaryFace> faces);

  Box box() const { return tree_.box(); }

  /// Calls `visit(face)` for each face whose bounding box intersects `box`.
  template <class Visit>
  void forEachIn(const Box& box, Visit visit) const {
    tree_.forEachIntersecting(box, [&](Index face) { visit(faces_[face]); });
  }

  /// The faces at either end of a collapse's edge.
  std::vector<BoundaryFace> facesAt(const Collapse& collapse) const;

  /// Updates the faces for a collapse. `moves` says whether it changes the surface's shape.
  void apply(const Collapse& collapse, bool moves);

 private:
  std::vector<Index> numbersAt(const Collapse& collapse) const;

  std::vector<BoundaryFace> faces_;
  /// The faces at each vertex, which may include removed ones.
  std::unordered_map<Index, std::vector<Index>> stars_;
  Bvh tree_;
};

/// The face after a collapse. It repeats a vertex if the collapse removes it.
BoundaryFace collapsed(BoundaryFace face, const Collapse& collapse);

}  // namespace tetrascope
