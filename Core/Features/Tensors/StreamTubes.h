#pragma once

#include "Core/Features/Tensors/FeatureSeeding.h"

namespace tetrascope::tensors {

struct StreamTubeOptions {
  SeedingOptions seeding;
  double linearThreshold = 0.15;

  /// A line that meets a planar region follows its diffusion surface straight across, and goes on
  /// if it finds a fibre that runs its way on the other side.
  bool crossPlanarRegions = false;
  double planarThreshold = 0.15;
};

/// Lines along the major eigenvector in the linear regions (Sondershaus 2007, 7.4.2 and 7.4.4).
/// Their points lie closer where diffusion is faster. A line ends where it meets itself.
std::vector<Feature> streamTubes(const TensorField& field, const StreamTubeOptions& options,
                                 const Progress& progress);

}  // namespace tetrascope::tensors
