#pragma once

#include "Core/Features/Tensors/FeatureSeeding.h"

namespace tetrascope::tensors {

struct DiffusionSurfaceOptions {
  SeedingOptions seeding;
  double planarThreshold = 0.15;

  /// The most that the normals may twist across a cell, in radians, and the most that their twist
  /// may make a surface slope against the field.
  double integrabilityLimit = 0.2;
};

/// Surfaces that are normal to the minor eigenvector in the planar regions (Sondershaus
/// 2007, 7.4.3). Each is a manifold, wound round its normals, and does not cross itself.
std::vector<Feature> diffusionSurfaces(const TensorField& field,
                                       const DiffusionSurfaceOptions& options,
                                       const Progress& progress);

}  // namespace tetrascope::tensors
