#pragma once

#include "Core/Partition/SurfacePartition.h"
#include "Core/Simplify/Surface/SimplifySurface.h"

namespace tetrascope {

/// The parameters of one stage of surface simplification. A single rank needs only one stage;
/// several ranks migrate their borders between stages. Counts, ranges and the box are those of all
/// ranks together.
struct SurfaceStage {
  const SurfaceOptions& options;
  std::vector<std::size_t> steering;
  std::vector<Channel> channels;
  Box box;
  std::size_t target = 0;  ///< The number of faces to reach.
  /// How far this stage may move the surface, as a fraction of the bounding-box diagonal.
  double distance = 1;
};

struct StageOutcome {
  std::size_t tunnelsClosed = 0;
  double distanceBound = 0;
};

/// Simplifies the partition's mesh, with the points on borders between ranks frozen, and finds the
/// new host triangles of the original's samples. It is collective, and the outcome covers all
/// ranks.
StageOutcome runStage(const SurfaceStage& stage, SurfacePartition& partition,
                      const Progress& progress);

}  // namespace tetrascope
