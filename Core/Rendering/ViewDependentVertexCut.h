#pragma once

#include "Core/Hierarchy/Vertices/VertexHierarchy.h"
#include "Core/Rendering/ViewDependentCut.h"

namespace tetrascope {

/// Moves a front for each kind of frame, by how much each update shows (Sondershaus 2007, 5.2.3).
/// The budget counts all of its cells.
std::unique_ptr<ViewDependentCut> newViewDependentVertexCut(const VertexHierarchy& hierarchy,
                                                            std::optional<std::size_t> channel);

}  // namespace tetrascope
