#pragma once

#include <span>
#include <vector>

#include "Core/Mesh/Channel.h"

namespace tetrascope {

/// Whether an error is a fraction of each array's range width, or is in the array's own units.
enum class ErrorUnits { FractionOfRange, Absolute };

/// Throws an Error that names the property if `value` is negative or not finite.
void checkNonNegative(const char* property, double value);

/// One array's channels, whose errors count together as the Euclidean length of a vector.
struct Field {
  Index array;               ///< The array's index in the mesh.
  std::size_t firstChannel;  ///< Its channels' indices run from here up to `endChannel`.
  std::size_t endChannel;
  double rangeWidth;
};

/// Groups channels into fields. The channels of an array must be consecutive.
std::vector<Field> fieldsOf(std::span<const Channel> channels);

/// The most that a bound adds to a measured error, for the rounding in measuring it, as a fraction
/// of the range width.
inline constexpr double kMeasuringSlack = 1e-8;

/// For each field, the largest error that a measurement may show if the true one is to be at most
/// `error`, as a fraction of the range width. A limit is never zero, or rounding alone would keep a
/// linear field from being simplified. Throws an Error if `error` is positive but too small to
/// prove.
std::vector<double> limitsOf(std::span<const Field> fields, double error, ErrorUnits units);

/// The offset to subtract from a channel's values before they are compared: the value in its range
/// that is nearest to zero. Subtracting the range's low end would let one huge negative value round
/// the others away.
inline double originOf(const Channel& channel) {
  return std::min(std::max(0.0, channel.range.low), channel.range.high);
}

/// The bound, in the array's units, for an error that was `measured` under a `limit` from limitsOf.
/// Both are fractions of the range width.
double boundOf(const Field& field, double measured, double limit);

/// What is left of `limit` once `spent` is gone, or 0. Adding the two again does not exceed the
/// limit, even after rounding.
inline double remainingLimit(double limit, double spent) {
  return spent == 0 ? limit : std::max(0.0, limit * (1 - kMeasuringSlack) - spent);
}

}  // namespace tetrascope
