#pragma once

#include <vector>

#include "Core/Rendering/DrawList.h"
#include "Core/Rendering/View.h"

namespace tetrascope {

/// The cells that may be in view, from back to front (Williams 1992). Neighbours are ordered by the
/// face between them, and cells across empty space by the pixels' own rays, so the order is right
/// at every pixel however graded or concave the mesh. Where cells overlap in a cycle, one pair is
/// not.
std::vector<Index> sortBackToFront(const DrawList& list, const View& view);

}  // namespace tetrascope
