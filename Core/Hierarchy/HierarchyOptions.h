#pragma once

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Partition/Segments.h"
#include "Core/Simplify/Collapse/CollapseOptions.h"

namespace tetrascope {

/// How a hierarchy is built, in memory or out of core.
struct HierarchyOptions {
  CollapseOptions collapse;
  std::size_t tetrahedraPerSegment = kDefaultSegmentSize;
  Model model = Model::MultiTriangulation;
  /// Whether to prove error bounds, which drawing does not need. Without the proof, the patches'
  /// bounds are infinite.
  bool proveBounds = true;
  std::size_t memoryLimit = std::numeric_limits<std::size_t>::max();  ///< In bytes.
  InheritedBounds inheritedBounds{};  ///< Those of the mesh that the hierarchy is built from.

  /// Whether the seams between separate parts are kept like the boundary once they are welded. They
  /// mean nothing if the parts are the pieces of ranks.
  bool keepsSeams = true;

  /// The part of a HierarchyInfo that the options decide. The mesh supplies the rest.
  HierarchyInfo info() const {
    return {.model = model,
            .steeringArrays = collapse.arrays,
            .tetrahedraPerSegment = tetrahedraPerSegment,
            .inheritedBounds = inheritedBounds,
            .regionArray = collapse.regionArray};
  }
};

}  // namespace tetrascope
