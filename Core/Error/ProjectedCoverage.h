#pragma once

#include "Core/Mesh/Surface.h"

namespace tetrascope {

/// Whether, seen along its normal, all of `triangle` is covered by a part of `surface` that lies
/// within `height` above or below it. That part must hold the triangle `start` and have no fold.
bool isCovered(const Triangle& triangle, const Surface& surface, Index start, double height);

}  // namespace tetrascope
