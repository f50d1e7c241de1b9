#pragma once

#include "Core/Hierarchy/Hierarchy.h"

// A coarse patch whose vertices are all the finest level's can be stored by reference: as little
// more than its connectivity and its vertex ids. Its last array has its cells' sources. `finest`
// locates points in the finest level, whose points are numbered by their ids.
namespace tetrascope {

/// Sets the positions to 0, and also each source that can be found by position. Any other source
/// goes up by 1.
void replaceByReferences(Patch& patch, const CellLocator& finest);

/// The reverse. Returns false if the patch does not fit the finest level.
bool resolveReferences(Patch& patch, const CellLocator& finest);

}  // namespace tetrascope
