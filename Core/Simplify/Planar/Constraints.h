#pragma once

#include <span>
#include <vector>

#include "Core/Error/ArrayLimits.h"
#include "Core/Error/ErrorLimits.h"
#include "Core/Mesh/Weld.h"
#include "Core/Simplify/Planar/Planes.h"

namespace tetrascope {

/// Flags the points that must not be removed: the corners of zero-area triangles, the points on
/// seams with unequal values, and the corners of triangles on which an array is infinite, or NaN at
/// only some corners.
std::vector<std::uint8_t> lockedPoints(const TriMesh& mesh, const Planes& planes,
                                       const Seams& seams);

/// Numbers the triangles by region, so that preserving the interfaces bounds the cell arrays'
/// errors. A region lies in one part of `seams`. Within it, each field of `channels` varies by at
/// most its entry of `limits`, a fraction of the range width, and an array is NaN either everywhere
/// or nowhere. An empty result means one region.
std::vector<Index> regionsWithin(const TriMesh& mesh, std::span<const Channel> channels,
                                 std::span<const double> limits, const OwnLimits& ownLimits,
                                 const Seams& seams);

}  // namespace tetrascope
