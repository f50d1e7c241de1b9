#pragma once

#include "Core/Base/Progress.h"
#include "Core/Mesh/Tensor.h"

namespace tetrascope::tensors {

/// Tensors and where they lie.
struct TensorCloud {
  Array tensors;
  std::vector<Vec3> positions;
  std::vector<bool> ignored;  ///< One each: ghost or hidden, and so no evidence for the others.
};

/// Replaces each tensor by the value of a linear function that is fitted to those within `radius`
/// (moving least squares), so linear fields stay as they are. The clouds count as one. Tensors that
/// are zero or not finite neither change nor count.
///
/// `radius` is a fraction of the diagonal; 0 picks one that holds about 30 neighbours.
std::vector<Array> smoothTensors(std::span<const TensorCloud> clouds, double radius,
                                 const Progress& progress);

}  // namespace tetrascope::tensors
