#pragma once

#include <optional>
#include <string>

#include "Core/Mesh/Surface.h"

namespace tetrascope {

/// An input triangle mesh with its coincident points welded, in two views. Points keep their
/// numbers. The first point at each position is the *vertex* there. The first of the points that
/// also agree in their values is a *wedge*, so a vertex on a texture seam has two wedges.
class WeldedSurface {
 public:
  /// Interfaces between the regions of the named cell arrays count as seams, and so do
  /// discontinuities in the `steering` point arrays.
  WeldedSurface(TriMesh mesh, std::span<const std::size_t> steering,
                std::span<const std::string> regionArrays);

  /// The triangles, connected at their vertices.
  const Surface& shape() const { return ofVertices_ ? *ofVertices_ : *ofWedges_; }

  /// The triangles with their arrays, connected only at their wedges.
  const Surface& values() const { return *ofWedges_; }

  /// The number here of an input triangle, or kNone if it was dropped for having coincident
  /// corners.
  Index numberOf(Index given) const { return numbers_.empty() ? given : numbers_[given]; }

  /// Whether the edge opposite a corner is a feature: a boundary, a junction of several sheets, or
  /// a seam.
  bool isFeature(Index corner) const {
    const Index other = shape().across(corner);
    return other == kNone || ((ofVertices_ || !regions_.empty()) && isSeam(corner, other));
  }

  bool sameRegion(Index cell, Index other) const {
    return regions_.empty() || regions_[cell] == regions_[other];
  }

  /// Parts that duplicate each other's triangles are separate layers. They are not welded, and may
  /// pass through each other.
  bool sameLayer(Index vertex, Index other) const {
    return layers_.empty() || layers_[vertex] == layers_[other];
  }

 private:
  void weld(std::span<const Index> vertexOf);
  bool isSeam(Index corner, Index other) const;

  TriMesh wedges_;
  TriMesh vertices_;  ///< Empty if each vertex has one wedge.
  std::optional<Surface> ofWedges_;
  std::optional<Surface> ofVertices_;
  std::vector<std::size_t> steering_;
  std::vector<Index> numbers_;
  std::vector<Index> regions_;
  std::vector<Index> layers_;
};

}  // namespace tetrascope
