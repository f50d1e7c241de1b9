#pragma once

#include "Core/Features/Tensors/FeatureSeeding.h"

namespace tetrascope::tensors {

struct StreamTubeOptions {
  SeedingOptions seeding;
  double linearThreshold = 0.15;  ///< The least `Eigensystem::gapOf` along a line.

  /// Lets a line that meets a planar region cross it straight, along its diffusion surface. The
  /// line continues if it finds a fibre in its own direction on the other side.
  bool crossPlanarRegions = false;
  double planarThreshold = 0.15;
  Eigenvector followed = Eigenvector::Major;
};

/// Traces lines along an eigenvector in the regions where it is distinct (Sondershaus 2007, 7.4.2
/// and 7.4.4). Their points lie closer together where diffusion is faster. A line ends where it
/// meets itself. Throws an Error for invalid options.
std::vector<Feature> streamTubes(const TensorField& field, const StreamTubeOptions& options,
                                 const Progress& progress);

}  // namespace tetrascope::tensors
