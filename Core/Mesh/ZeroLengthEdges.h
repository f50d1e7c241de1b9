#pragma once

#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// Merges the ends of each edge that has no length and the same values at both ends, and drops the
/// flat cells around it. Clips and slices through a grid's points are full of such cells, and each
/// would lock its neighbours during simplification. No position changes, and values change only by
/// rounding.
template <std::size_t N>
void collapseZeroLengthEdges(Mesh<N>& mesh);

/// Collapses the edges as above. Returns the reduction that then gives as many cells as `reduction`
/// would have given before.
double collapseZeroLengthEdges(TetMesh& mesh, double reduction);

}  // namespace tetrascope
