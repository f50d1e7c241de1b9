#pragma once

#include "Core/Hierarchy/Cut.h"
#include "Core/Hierarchy/Vertices/VertexHierarchy.h"

namespace tetrascope {

/// A cut that moves by the updates' estimates, then proves its bounds against the original, and
/// refines wherever they are too large.
std::unique_ptr<Cut> newVertexCut(const VertexHierarchy& hierarchy);

}  // namespace tetrascope
