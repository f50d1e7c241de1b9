#pragma once

#include "Core/Features/Tensors/FeatureSeeding.h"
#include "Core/Features/Tensors/GrowingMesh.h"

namespace tetrascope::tensors {

/// The parameters that all surfaces of one field have in common. Lengths are in the field's units.
struct GrowthRules {
  const AnisotropicRegion& region;
  double step;                ///< The usual length of an edge.
  double integrabilityLimit;  ///< See DiffusionSurfaceOptions.
  double layerGap = 0;        ///< A surface that rolls up stops this near to its own other layers.
};

/// Grows the diffusion surface through a seed in the region, as an advancing front (see
/// GrowingMesh). It always works at the narrowest gap of the front, where it either integrates a
/// new vertex or connects to an existing one. An edge at which neither fits becomes the surface's
/// boundary.
///
/// The result is a manifold that is wound anticlockwise about its normals and does not cross
/// itself. `counts`, if given, is set to the operations that built it.
GrownFeature growSurface(const TensorSample& seed, const GrowthRules& rules,
                         const Surroundings& surroundings, OperationCounts* counts = nullptr);

}  // namespace tetrascope::tensors
