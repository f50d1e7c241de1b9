#pragma once

#include "Core/Simplify/Collapse/Coarsener.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

/// The tetrahedra in a segment of the quadric simplifier. It is as large as fits in a core's cache,
/// because fewer seams mean less work in later rounds.
inline constexpr std::size_t kQuadricSegmentSize = 24576;

/// Runs rounds of edge collapses until all ranks together have `target` cells, or the rounds stall.
/// No further round starts for an excess of at most `slack` cells. This is a collective call.
void coarsenToTarget(Coarsener& coarsener, std::size_t target, const Progress& progress,
                     std::size_t slack = 0);

/// Counts the vertices that have kept the coarsener from going further, on this rank. Call it
/// before `Coarsener::finish`.
KeptVertices keptVerticesOf(const Coarsener& coarsener);

}  // namespace tetrascope
