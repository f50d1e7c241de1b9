#pragma once

#include <array>
#include <span>
#include <vector>

#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// A corner table of counter-clockwise triangles, from which vertices can be removed. A corner is
/// numbered 3 * triangle + slot.
///
/// Threads may remove vertices at once if no two of their rings have a vertex in common.
class Triangulation {
 public:
  /// A vertex with more triangles is not removed. That bounds the cubic search in Hole.
  static constexpr std::size_t kMaxWedges = 20;

  /// The one-ring of a vertex, counter-clockwise. Its triangles are called wedges, and wedge i lies
  /// between `vertices` i and i + 1.
  struct Ring {
    std::array<Index, kMaxWedges + 1> vertices;
    std::array<Index, kMaxWedges> corners;  ///< The centre's corner in each wedge.
    std::size_t wedges = 0;
    /// If not 0, an interface runs from `vertices[0]` through the centre to `vertices[split]`.
    std::size_t split = 0;

    bool closed() const { return vertices[0] == vertices[wedges]; }
  };

  /// A new triangle, as indices into a ring's vertices, and the wedge whose number and region it
  /// takes.
  struct Replacement {
    std::array<std::size_t, 3> vertices;
    std::size_t wedge;
  };

  /// `regions` has one number per triangle, or is empty if there is only one region.
  Triangulation(std::vector<Tri> cells, std::vector<Index> regions, std::size_t pointCount);

  /// A removed triangle has kNone as its first vertex.
  const std::vector<Tri>& cells() const { return cells_; }
  bool sameRegion(Index a, Index b) const { return regions_.empty() || regions_[a] == regions_[b]; }

  /// Returns false if the vertex cannot be removed: it is non-manifold, has too many triangles, or
  /// lies where interfaces meet each other or the boundary.
  bool findRing(Index vertex, Ring& ring) const;

  /// Replaces a ring's triangles, which removes its centre.
  void replace(const Ring& ring, std::span<const Replacement> replacements);

  /// Moves the triangles out. Only `sameRegion` may be called afterwards.
  std::vector<Tri> finish() {
    opposites_ = std::vector<Index>();
    return std::move(cells_);
  }

 private:
  Index vertexAt(Index corner) const { return cells_[corner / 3][corner % 3]; }
  Index rewind(Index corner) const;

  std::vector<Tri> cells_;
  std::vector<Index> regions_;
  std::vector<Index> opposites_;  ///< By corner: the corner across its opposite edge, or kNone.
  /// By vertex: one of its corners, or kNone if it has no single fan.
  std::vector<Index> corners_;
};

}  // namespace tetrascope
