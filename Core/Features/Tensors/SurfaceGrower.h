#pragma once

#include "Core/Features/Tensors/FeatureSeeding.h"
#include "Core/Features/Tensors/GrowingMesh.h"

namespace tetrascope::tensors {

struct GrowthRules {
  const AnisotropicRegion& region;
  double step;  ///< The usual length of an edge.
  double integrabilityLimit;
  double layerGap = 0;  ///< A surface that rolls up stops so near to its own other layers.
};

/// The diffusion surface through a seed in the region: a manifold that is wound round its normals
/// and does not cross itself. `counts` is set to the operations that built it.
GrownFeature growSurface(const TensorSample& seed, const GrowthRules& rules,
                         const Surroundings& surroundings, OperationCounts* counts = nullptr);

}  // namespace tetrascope::tensors
