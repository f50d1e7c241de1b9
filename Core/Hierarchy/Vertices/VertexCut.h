#pragma once

#include "Core/Hierarchy/Cut.h"
#include "Core/Hierarchy/Vertices/VertexHierarchy.h"

namespace tetrascope {

/// The Cut of a vertex-level hierarchy, which must outlive it. It moves its front by the updates'
/// stored estimates, proves the mesh's bounds against the original (FrontProof), and splits
/// vertices wherever a bound is too large, until the proof succeeds or the budget is spent.
std::unique_ptr<Cut> newVertexCut(const VertexHierarchy& hierarchy);

}  // namespace tetrascope
