#pragma once

#include <span>

#include "Core/Simplify/Collapse/SurfaceFan.h"

namespace tetrascope {

/// A bound on how far any point of the surface moves, either way, when the fan's own vertex
/// `removed` goes to its neighbour `kept`. Infinite if none can be given, as on a curved junction.
/// A face whose plane passes within `rounding` of `kept` counts as holding it.
double fanDistance(const SurfaceFan& fan, std::span<const Vec3> points, Index kept, Index removed,
                   double rounding);

}  // namespace tetrascope
