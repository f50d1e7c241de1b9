#pragma once

#include <span>
#include <vector>

#include "Core/Error/SampledError.h"
#include "Core/Simplify/Planar/Decimator.h"

namespace tetrascope {

/// Returns one error per array of `original`. Point arrays are measured at every point, and the
/// others' entries stay empty. `kept` are the numbers of the triangles that are left.
std::vector<SampledError> pointErrors(const TriMesh& original, const Triangulation& triangulation,
                                      const Decimator& decimator, std::span<const Index> kept);

/// Gives each triangle of `result` the original's cell values at its centroid, and adds their
/// errors at the original's centroids to `errors`.
void resampleCells(const TriMesh& original, const Triangulation& triangulation,
                   std::span<const Index> kept, TriMesh& result, std::span<SampledError> errors);

}  // namespace tetrascope
