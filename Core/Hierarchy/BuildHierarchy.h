#pragma once

#include <memory>

#include "Core/Hierarchy/Hierarchy.h"
#include "Core/Segment/Partition.h"
#include "Core/Simplify/Options.h"
#include "Core/Support/Progress.h"

namespace tetrascope {

struct HierarchyOptions {
  CollapseOptions collapse;
  std::size_t tetrahedraPerSegment = kDefaultSegmentSize;
  bool proveBounds = true;  ///< Drawing needs none. Without the proof they are infinite.
};

/// Builds the multi-triangulation of a positively oriented mesh (Sondershaus 2007, 6.3.2).
///
/// The finest patches are the mesh's own cells. Every cut keeps the vertices and cells where the
/// arrays take their extremes, so it has the whole data's range. Throws Cancelled when `progress`
/// asks to stop.
std::shared_ptr<const Hierarchy> buildHierarchy(const TetMesh& mesh,
                                                const HierarchyOptions& options,
                                                const Progress& progress = {});

}  // namespace tetrascope
