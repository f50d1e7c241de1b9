#pragma once

#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// Merges the ends of each edge that has no length and the same values at both, and drops the flat
/// cells round it. Clips and slices through a grid's points are full of those, and each would
/// hold its neighbours in place. No position changes, and no value but by rounding.
template <std::size_t N>
void collapseZeroLengthEdges(Mesh<N>& mesh);

/// The same. Returns the reduction that is then needed to come to as many cells as `reduction`
/// would.
double collapseZeroLengthEdges(TetMesh& mesh, double reduction);

}  // namespace tetrascope
