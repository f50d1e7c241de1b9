#pragma once

#include "Core/Hierarchy/HierarchyOptions.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {

/// Builds a Predictive or Half-Edge hierarchy. It simplifies the mesh by collapses of independent
/// edges, arranges them in a VertexForest, and replays them to encode and measure each one. `mesh`
/// is already welded, and `info` complete; see `buildHierarchy`.
std::shared_ptr<const Hierarchy> buildVertices(const TetMesh& mesh, const Seams& seams,
                                               HierarchyInfo info, const HierarchyOptions& options,
                                               const Progress& progress);

}  // namespace tetrascope
