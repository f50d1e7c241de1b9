#pragma once

#include "Core/Base/Progress.h"
#include "Core/Mesh/Tensor.h"

namespace tetrascope::tensors {

/// Tensors and their positions.
struct TensorCloud {
  Array tensors;
  std::vector<Vec3> positions;
  /// By tensor: it is a ghost or hidden, and so takes no part in any fit.
  std::vector<bool> ignored;
};

/// Moving least squares: replaces each tensor by the value of a linear function fitted to the
/// tensors within `radius`, so linear fields stay as they are. All clouds are fitted as one, and
/// each gets one result. Tensors that are zero or not finite neither change nor count.
///
/// `radius` is a fraction of the bounding-box diagonal; 0 picks one that holds about 30 neighbours.
/// Throws an Error for a negative radius or a position that is not finite.
std::vector<Array> smoothTensors(std::span<const TensorCloud> clouds, double radius,
                                 const Progress& progress);

}  // namespace tetrascope::tensors
