#pragma once

#include "Core/Features/Tensors/GrowingMesh.h"
#include "Core/Features/Tensors/Seeding.h"

namespace tetrascope::tensors {

struct GrowthRules {
  const Region& region;
  double step;  ///< The usual length of an edge.
  double integrabilityLimit;
  double layerGap = 0;  ///< A surface that rolls up stops so near to its own other layers.
};

/// The diffusion surface through a seed in the region: a manifold that is wound round its normals
/// and does not cross itself. `counts` is set to the operations that built it.
Growth growSurface(const Sample& seed, const GrowthRules& rules, const Surroundings& surroundings,
                   OperationCounts* counts = nullptr);

}  // namespace tetrascope::tensors
