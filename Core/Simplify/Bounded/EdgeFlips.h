#pragma once

#include "Core/Simplify/Bounded/ErrorBoundConstraint.h"
#include "Core/Simplify/Collapse/Coarsener.h"

namespace tetrascope {

/// One round of edge flips that keep the error bound. It tries a 3-2 flip on every edge with three
/// cells. Then, on a pseudo-random half of the edges, it tries a 4-4 flip on those with four cells,
/// and a 2-2 flip on those with two on a flat boundary. No flip adds a cell or moves the surface.
///
/// Half-edge collapses get stuck when no vertex has a neighbour that sees its whole cavity. Flips
/// open new collapses, and different ones in each round.
void flipEdges(Coarsener& coarsener, const ErrorBoundConstraint& constraint,
               const Progress& progress);

}  // namespace tetrascope
