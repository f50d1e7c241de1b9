#pragma once

#include "Core/Hierarchy/HierarchyOptions.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {

/// A Predictive or a Half-Edge hierarchy, from collapses of independent edges.
std::shared_ptr<const Hierarchy> buildVertices(const TetMesh& mesh, const Seams& seams,
                                               HierarchyInfo info, const HierarchyOptions& options,
                                               const Progress& progress);

}  // namespace tetrascope
