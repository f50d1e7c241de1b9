#pragma once

#include <functional>

#include "Core/Simplify/Collapse/Coarsener.h"

// The schedule by which every hierarchy model drives the edge-collapse engine, from the original
// mesh to the coarsest one.
namespace tetrascope {

/// Returns `options` with a limit on the change of volume, and with the self-intersection test
/// turned off. A cut puts cells of different rounds side by side, which no test within one round
/// can cover.
CollapseOptions forHierarchy(CollapseOptions options);

/// Locks the vertices (for a cell array, the cells) where each channel takes its minimum and
/// maximum.
void lockExtremes(Coarsener& coarsener, const TetMesh& mesh, std::span<const Channel> channels);

/// Locks the extremes, and limits how far a collapse may move the boundary. Call it before the
/// first round.
void prepareCoarsening(Coarsener& coarsener, const TetMesh& mesh,
                       std::span<const Channel> channels);

/// The cell count to aim for in the round that has begun, so that the segments' interiors shrink by
/// the factor `shrinkage`. The locked seams keep their cells.
std::size_t goalOfRound(const Coarsener& coarsener, double shrinkage);

/// Building ends after this many stalled levels in a row, since both the segments and their seams
/// have then been tried.
inline constexpr std::size_t kMaxStalledLevels = 2;

/// Whether a pass over all bricks or ranks, from `before` cells to `after`, removed less than a
/// tenth of them.
constexpr bool isStalledPass(std::size_t before, std::size_t after) {
  return 10 * after > 9 * before;
}

/// What one round aimed for, which `runCoarseningSchedule` compares with what it achieved.
struct RoundGoal {
  std::size_t goal;  ///< The cell count.
  /// A later round will free this round's seams, so missing the goal is no sign of a stall.
  bool seamsWillOpen = false;
};

/// Calls `round`, which must run one round of `coarsener`, until the mesh is small or cannot shrink
/// further without losing its shape. Between rounds it adjusts the limit on the boundary's drift.
void runCoarseningSchedule(Coarsener& coarsener,
                           const std::function<RoundGoal(const Progress&)>& round,
                           const Progress& progress);

}  // namespace tetrascope
