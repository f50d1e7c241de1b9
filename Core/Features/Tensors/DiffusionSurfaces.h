#pragma once

#include "Core/Features/Tensors/FeatureSeeding.h"

namespace tetrascope::tensors {

struct DiffusionSurfaceOptions {
  SeedingOptions seeding;
  double planarThreshold = 0.15;  ///< The least planar measure on a surface.

  /// A field of normals has exact surfaces only if it has no twist (Frobenius's theorem). This
  /// limits both the twist across one cell, in radians, and the slope against the field that the
  /// accumulated twist gives a surface.
  double integrabilityLimit = 0.2;
};

/// Grows surfaces that are perpendicular to the minor eigenvector in the planar regions
/// (Sondershaus 2007, 7.4.3). Each is a manifold, is wound anticlockwise about its normals, and
/// does not cross itself. Throws an Error for invalid options.
std::vector<Feature> diffusionSurfaces(const TensorField& field,
                                       const DiffusionSurfaceOptions& options,
                                       const Progress& progress);

}  // namespace tetrascope::tensors
