#pragma once

#include "Core/Mesh/Split/LatticeSplit.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// Finds where a curvilinear grid meets itself, as along the cut of an O-grid or the wake of a
/// C-grid. Returns each point there with the first one that has its position and its values, up to
/// noise that no bound can resolve. The points of collapsed edges, as on a polar axis, are left
/// out.
std::vector<Simplex<2>> seamsOf(const PlacedLattice& lattice, const TetMesh& mesh);

}  // namespace tetrascope
