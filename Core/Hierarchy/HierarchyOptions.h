#pragma once

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Partition/Segments.h"
#include "Core/Simplify/Collapse/CollapseOptions.h"

namespace tetrascope {

struct HierarchyOptions {
  CollapseOptions collapse;
  std::size_t tetrahedraPerSegment = kDefaultSegmentSize;
  Model model = Model::MultiTriangulation;
  bool proveBounds = true;  ///< Drawing needs none. Without the proof, patches' are infinite.
  std::size_t memoryLimit = std::numeric_limits<std::size_t>::max();  ///< In bytes.

  /// That of a hierarchy which has seen no mesh yet.
  HierarchyInfo info() const {
    return {.model = model,
            .steeringArrays = collapse.arrays,
            .tetrahedraPerSegment = tetrahedraPerSegment};
  }
};

}  // namespace tetrascope
