#pragma once

#include <optional>
#include <string>

#include "Core/Mesh/Surface.h"

namespace tetrascope {

/// A user's triangles, joined wherever points are in the same place. Their points keep their
/// numbers: the first in each place is the vertex there, and the first of those that agree in their
/// values too is a wedge. A vertex on a texture seam has two wedges.
class WeldedSurface {
 public:
  /// Borders between the regions of the named cell arrays count as seams, and so do steps in the
  /// `steering` point arrays.
  WeldedSurface(TriMesh mesh, std::span<const std::size_t> steering,
                std::span<const std::string> regionArrays);

  /// Joined at vertices.
  const Surface& shape() const { return ofVertices_ ? *ofVertices_ : *ofWedges_; }

  /// The same triangles, joined at wedges only, with the arrays.
  const Surface& values() const { return *ofWedges_; }

  /// The number here of a triangle that was given, or kNone if two of its corners were in one
  /// place.
  Index numberOf(Index given) const { return numbers_.empty() ? given : numbers_[given]; }

  /// Whether the edge opposite a corner is a border, a junction of several sheets, or a seam.
  bool isFeature(Index corner) const {
    const Index other = shape().across(corner);
    return other == kNone || ((ofVertices_ || !regions_.empty()) && isSeam(corner, other));
  }

  bool sameRegion(Index cell, Index other) const {
    return regions_.empty() || regions_[cell] == regions_[other];
  }

  /// Parts that repeat each other's triangles are not joined, and may pass through each other.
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
