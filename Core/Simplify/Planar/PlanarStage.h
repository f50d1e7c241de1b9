#pragma once

#include "Core/Partition/SurfacePartition.h"
#include "Core/Simplify/Planar/SimplifyPlanar.h"

namespace tetrascope {

/// One pass of vertex removal. Ranges and the box are those of all ranks together.
struct PlanarStage {
  const PlanarOptions& options;
  std::vector<Channel> ofPoints;  ///< The bounded channels.
  std::vector<Channel> ofCells;
  Box box;
};

/// Removes all the points that it can, but those that other ranks have too. Under MPI, the share's
/// values are the points that earlier passes removed, and this pass's join them.
///
/// Returns this rank's errors. Those of cell arrays are measured against the mesh as it was given.
std::vector<SampledError> runStage(const PlanarStage& stage, SurfacePartition& partition,
                                   const Progress& progress);

}  // namespace tetrascope
