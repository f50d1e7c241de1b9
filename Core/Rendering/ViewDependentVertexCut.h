#pragma once

#include "Core/Hierarchy/Vertices/VertexHierarchy.h"
#include "Core/Rendering/ViewDependentCut.h"

namespace tetrascope {

/// The ViewDependentCut of a vertex-level hierarchy, which must outlive it. It keeps a front for
/// each kind of frame, and adapts it by each update's estimated image error (Sondershaus 2007,
/// 5.2.3). The budget counts all of the front's cells, whether they are drawn or not.
std::unique_ptr<ViewDependentCut> newViewDependentVertexCut(const VertexHierarchy& hierarchy,
                                                            const Appearance& appearance);

}  // namespace tetrascope
