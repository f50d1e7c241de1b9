#pragma once

#include "Core/Hierarchy/Cut.h"

namespace tetrascope {

/// Wraps a model's cut, so that its bounds and its limit refer to the user's original. Two things
/// lie between that and what the model has proven: the hierarchy's inherited bounds, and the
/// rounding of integers beyond 2^53. `hierarchy` must outlive the result.
std::unique_ptr<Cut> withInheritedBounds(const Hierarchy& hierarchy, std::unique_ptr<Cut> cut);

}  // namespace tetrascope
