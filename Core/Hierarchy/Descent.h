#pragma once

#include <functional>

#include "Core/Simplify/Coarsener.h"

// How every model has the collapse engine go from the original to the coarsest mesh.
namespace tetrascope {

/// A cut puts cells of different rounds side by side, which no check within a round can cover.
CollapseOptions withoutSkin(CollapseOptions options);

/// Locks the places where the channels take their extremes, and limits the surface's drift.
void prepareDescent(Coarsener& coarsener, const TetMesh& mesh, std::span<const Channel> channels);

/// The size to aim for in the round that has begun, if its inside is to shrink so many times.
std::size_t goalOfRound(const Coarsener& coarsener, double shrinkage);

struct Round {
  std::size_t goal;
  bool seamsWillOpen = false;  ///< Falling short of the goal is then no sign of being stuck.
};

/// Calls `round` until the mesh is small, or can go no further without losing its shape.
void descend(Coarsener& coarsener, const std::function<Round(const Progress&)>& round,
             const Progress& progress);

}  // namespace tetrascope
