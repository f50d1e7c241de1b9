#pragma once

#include "Core/Mesh/Array.h"

namespace tetrascope {

/// Whether a few huge values, or a fill value such as 1e20, set an array's range, so that a
/// fraction of that range means nothing for its other values. They count as huge if they are over a
/// thousand times larger than all the others, with no value in between.
bool hasHugeValues(const Array& array);

}  // namespace tetrascope
