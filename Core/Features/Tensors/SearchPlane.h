#pragma once

#include "Core/Features/Tensors/AnisotropicRegion.h"

namespace tetrascope::tensors {

/// The cosine of the most that a traced direction may turn within one step. Beyond it the field is
/// singular or noise.
inline constexpr double kSharpestTurn = 0.8;

/// Follows the diffusion surface through `start` for `distance`, within the search plane of its
/// normal and the unit tangent `direction`. The end's `minor` points to the side that the start's
/// does. Nothing if the path leaves the region or turns too sharply.
std::optional<TensorSample> traceInSearchPlane(const AnisotropicRegion& region,
                                               const TensorSample& start, const Vec3& direction,
                                               double distance);

}  // namespace tetrascope::tensors
