#pragma once

#include <span>
#include <vector>

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// The faces at one vertex that lie on the surface: the boundary, or an interface between regions.
class SurfaceFan {
 public:
  /// A triangle of the fan's own vertex, `a` and `b`. In that order it winds outwards; on an
  /// interface, out of the region of lower number.
  struct Face {
    Index a;
    Index b;
    Index inner;  ///< The region behind it.
    Index outer;  ///< The region in front of it, or kNone on the boundary.

    bool onBoundary() const { return outer == kNone; }
  };

  /// Finds the surface faces of the vertex with this `star`. `regions` has one number for each
  /// cell, or is empty. `onSurface(vertex)` must hold for every vertex of the surface; it only
  /// serves to skip most faces early.
  template <class OnSurface>
  void collect(std::span<const Tet> tets, std::span<const Index> regions,
               std::span<const Index> star, OnSurface onSurface) {
    sides_.clear();
    for (const Index corner : star) {
      const auto [a, b, c] = oppositeFace(tets, corner);
      const Index region = regions.empty() ? 0 : regions[corner / 4];
      const bool atA = onSurface(a);
      const bool atB = onSurface(b);
      const bool atC = onSurface(c);
      if (atA && atB) sides_.push_back({b, a, region});
      if (atB && atC) sides_.push_back({c, b, region});
      if (atC && atA) sides_.push_back({a, c, region});
    }
    pairSides();
  }

  const std::vector<Face>& faces() const { return faces_; }

  /// False if two cells lie on the same side of a face, so that the mesh is folded or non-manifold.
  bool sound() const { return sound_; }

  /// How many faces share the edge to `neighbour`: 2 on a manifold surface, more along a junction,
  /// and 0 if the edge is not on the surface.
  int facesAt(Index neighbour) const;

  /// Whether the fan has a face with these two other vertices, in either order.
  bool hasFace(Index a, Index b) const;

 private:
  /// A half-face: a face at the vertex, as one of its cells sees it.
  struct Side {
    Index a;
    Index b;
    Index region;
  };

  void pairSides();

  std::vector<Side> sides_;
  std::vector<Face> faces_;
  bool sound_ = true;
};

/// Whether collapsing the edge between `u` and `v` keeps the topology of the surface and of its
/// junction curves: the link conditions of order 1 and 2 in Dey et al. 1999.
bool keepsSurfaceTopology(Index u, const SurfaceFan& fanOfU, Index v, const SurfaceFan& fanOfV);

}  // namespace tetrascope
