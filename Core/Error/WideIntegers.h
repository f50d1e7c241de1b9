#pragma once

#include "Core/Mesh/Channel.h"

namespace tetrascope {

// Errors are proven in double precision, which holds integers exactly only up to 2^53. Arrays of
// 64-bit integers, such as times in nanoseconds, can go beyond that.

/// A bound on what rounding both an original and an approximation to doubles can hide of their
/// difference, in the array's units. It is 0 for all but such integers. `channels` must have the
/// array's.
double conversionError(std::span<const ArrayInfo> arrays, std::size_t array,
                       std::span<const Channel> channels);

}  // namespace tetrascope
