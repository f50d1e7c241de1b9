#pragma once

#include "Core/Simplify/Bounded/ErrorBoundConstraint.h"
#include "Core/Simplify/Collapse/Coarsener.h"

namespace tetrascope {

/// Takes out edges of three cells, and turns some of those of four, or of two on a flat wall, where
/// that keeps the promise. No flip adds a cell.
///
/// Collapses end in a mesh where no vertex sees all of its cells from a neighbour. Flips give them
/// new ways to go, and other ones after each round.
void flipEdges(Coarsener& coarsener, const ErrorBoundConstraint& constraint,
               const Progress& progress);

}  // namespace tetrascope
