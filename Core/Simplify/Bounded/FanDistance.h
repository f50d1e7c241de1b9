#pragma once

#include <span>

#include "Core/Simplify/Collapse/SurfaceFan.h"

namespace tetrascope {

/// A bound on the two-sided Hausdorff distance between a surface fan before and after its vertex
/// `removed` collapses into the neighbour `kept`, as a length. It is infinite if no bound can be
/// given, as on a curved junction. If the planes of all faces pass within the length `rounding` of
/// `kept`, the fan counts as flat, and the bound is at most that.
double fanDistance(const SurfaceFan& fan, std::span<const Vec3> points, Index kept, Index removed,
                   double rounding);

}  // namespace tetrascope
