#pragma once

#include <span>
#include <vector>

#include "Core/Error/ErrorLimits.h"
#include "Core/Mesh/Weld.h"
#include "Core/Simplify/Planar/Planes.h"

namespace tetrascope {

/// Flags the points that must stay: at flat triangles, at seams with unequal values, and on
/// triangles where an array is infinite, or NaN at only some corners.
std::vector<std::uint8_t> lockedPoints(const TriMesh& mesh, const Planes& planes,
                                       const Seams& seams);

/// Numbers regions of one part within which cell arrays vary by at most `limits`, which are one per
/// field of `channels`, and in which none or all of an array's values are NaN. Empty for one
/// region.
std::vector<Index> regionsWithin(const TriMesh& mesh, std::span<const Channel> channels,
                                 std::span<const double> limits, const Seams& seams);

}  // namespace tetrascope
