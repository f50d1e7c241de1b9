#pragma once

#include <functional>

#include "Core/Simplify/Collapse/Coarsener.h"

// How every model has the collapse engine go from the original to the coarsest mesh.
namespace tetrascope {

/// A cut puts cells of different rounds side by side, which no check within a round can cover.
CollapseOptions withoutSelfIntersectionGuard(CollapseOptions options);

/// Locks the places where the channels take their extremes, and limits the surface's drift.
void prepareCoarsening(Coarsener& coarsener, const TetMesh& mesh,
                       std::span<const Channel> channels);

/// The size to aim for in the round that has begun, if its inside is to shrink so many times.
std::size_t goalOfRound(const Coarsener& coarsener, double shrinkage);

/// A hierarchy ends after so many stalled levels, since both the segments and their seams have then
/// been tried.
inline constexpr std::size_t kMaxStalledLevels = 2;

/// Whether a pass over all bricks or ranks, from `before` cells to `after`, removed under a tenth.
constexpr bool isStalledPass(std::size_t before, std::size_t after) {
  return 10 * after > 9 * before;
}

struct RoundGoal {
  std::size_t goal;
  bool seamsWillOpen = false;  ///< Falling short of the goal is then no sign of being stuck.
};

/// Calls `round` until the mesh is small, or can go no further without losing its shape.
void runCoarseningSchedule(Coarsener& coarsener,
                           const std::function<RoundGoal(const Progress&)>& round,
                           const Progress& progress);

}  // namespace tetrascope
