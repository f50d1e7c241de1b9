#pragma once

#include "Core/Partition/SurfacePartition.h"
#include "Core/Simplify/Planar/SimplifyPlanar.h"

namespace tetrascope {

/// The parameters of one stage of vertex removal. A single rank needs only one stage; several ranks
/// migrate their borders between stages. Ranges and the box are those of all ranks together.
struct PlanarStage {
  const PlanarOptions& options;
  std::vector<Channel> ofPoints;  ///< The bounded channels of point arrays.
  std::vector<Channel> ofCells;   ///< The bounded channels of cell arrays.
  Box box;

  std::vector<double> limitsOf(std::span<const Channel> channels) const {
    return tetrascope::limitsOf(channels, options.error, options.units, options.ownLimits);
  }
};

/// Removes all the points that it can, except those on borders between ranks. It is collective.
/// With several ranks, `partition.ofPoints` holds the points that earlier stages removed, and this
/// stage adds its own.
///
/// Returns this rank's errors, one per array. Cell arrays are measured against this stage's input.
std::vector<SampledError> runStage(const PlanarStage& stage, SurfacePartition& partition,
                                   const Progress& progress);

}  // namespace tetrascope
