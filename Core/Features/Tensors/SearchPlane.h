#pragma once

#include "Core/Features/Tensors/AnisotropicRegion.h"

namespace tetrascope::tensors {

/// The cosine of the largest angle by which a traced direction may turn within one step. Beyond it,
/// the field is singular or noise.
inline constexpr double kSharpestTurn = 0.8;

/// Follows the diffusion surface from `start` for `distance`, within the search plane, which is
/// spanned by its normal and the unit tangent `direction`. The result's `minor` points to the same
/// side as the start's. Returns nothing if the path leaves the region or turns too sharply.
std::optional<TensorSample> traceInSearchPlane(const AnisotropicRegion& region,
                                               const TensorSample& start, const Vec3& direction,
                                               double distance);

}  // namespace tetrascope::tensors
