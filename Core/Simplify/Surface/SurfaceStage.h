#pragma once

#include "Core/Partition/SurfacePartition.h"
#include "Core/Simplify/Surface/SimplifySurface.h"

namespace tetrascope {

/// One pass of simplification. Counts, ranges and the box are those of all ranks together.
struct SurfaceStage {
  const SurfaceOptions& options;
  std::vector<std::size_t> steering;
  std::vector<Channel> channels;
  Box box;
  std::size_t target = 0;
  double distance = 1;  ///< The most that this pass may move the surface, in diagonals.
};

struct StageOutcome {
  std::size_t tunnelsClosed = 0;
  double distanceBound = 0;
};

/// Simplifies the share's mesh but for the points that other ranks have too, and gives the
/// original's values their new hosts. The outcome is that of all ranks.
StageOutcome runStage(const SurfaceStage& stage, SurfacePartition& partition,
                      const Progress& progress);

}  // namespace tetrascope
