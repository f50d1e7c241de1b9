#pragma once

#include "Core/Mesh/Surface.h"

namespace tetrascope {

/// Whether, in projection along its normal, all of `triangle` is covered by a part of `surface`
/// that lies within the length `height` above or below it. If so, each of its points is within
/// `height` of the surface. The part is found by a flood fill from the triangle `start`, and must
/// have no fold and no open edge over `triangle`.
bool isCovered(const Triangle& triangle, const Surface& surface, Index start, double height);

}  // namespace tetrascope
