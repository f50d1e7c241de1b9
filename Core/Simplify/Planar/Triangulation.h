#pragma once

#include <array>
#include <span>
#include <vector>

#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// Counter-clockwise triangles from which vertices can be removed. A corner is numbered
/// 3 * triangle + slot.
///
/// Threads may remove vertices side by side if no two of their rings have a vertex in common.
class Triangulation {
 public:
  static constexpr std::size_t kMaxWedges = 20;

  /// The triangles round a vertex, counter-clockwise. Wedge i lies between vertices i and i + 1.
  struct Ring {
    std::array<Index, kMaxWedges + 1> vertices;
    std::array<Index, kMaxWedges> corners;
    std::size_t wedges = 0;
    std::size_t split = 0;  ///< If not 0, an interface runs through this vertex and the first.

    bool closed() const { return vertices[0] == vertices[wedges]; }
  };

  /// A triangle over a ring's vertices, and the wedge whose number and region it takes over.
  struct Replacement {
    std::array<std::size_t, 3> vertices;
    std::size_t wedge;
  };

  /// `regions` has one number per triangle, or is empty.
  Triangulation(std::vector<Tri> cells, std::vector<Index> regions, std::size_t pointCount);

  /// A removed triangle starts with kNone.
  const std::vector<Tri>& cells() const { return cells_; }
  bool sameRegion(Index a, Index b) const { return regions_.empty() || regions_[a] == regions_[b]; }

  /// False if the vertex has no single fan, too many triangles, or is where interfaces meet each
  /// other or the boundary.
  bool findRing(Index vertex, Ring& ring) const;

  void replace(const Ring& ring, std::span<const Replacement> replacements);

  /// Gives up the triangles. Only `sameRegion` may be called afterwards.
  std::vector<Tri> finish() {
    twins_ = std::vector<Index>();
    return std::move(cells_);
  }

 private:
  Index vertexAt(Index corner) const { return cells_[corner / 3][corner % 3]; }
  Index rewind(Index corner) const;

  std::vector<Tri> cells_;
  std::vector<Index> regions_;
  std::vector<Index> twins_;    ///< By corner: the one across its opposite edge, or kNone.
  std::vector<Index> corners_;  ///< One at each vertex, or kNone if it has no single fan.
};

}  // namespace tetrascope
