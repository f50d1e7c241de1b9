#pragma once

#include <span>
#include <vector>

#include "Core/Error/SampledError.h"
#include "Core/Simplify/Planar/Decimator.h"

namespace tetrascope {

/// One per array of `original`; those of point arrays are measured at every point. `kept` are the
/// numbers of the triangles that are left.
std::vector<SampledError> pointErrors(const TriMesh& original, const Triangulation& triangulation,
                                      const Decimator& decimator, std::span<const Index> kept);

/// Gives each triangle of `result` the cell values at its centroid, and measures their errors at
/// the original's centroids.
void resampleCells(const TriMesh& original, const Triangulation& triangulation,
                   std::span<const Index> kept, TriMesh& result, std::span<SampledError> errors);

}  // namespace tetrascope
