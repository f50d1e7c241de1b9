#pragma once

#include <span>
#include <vector>

#include "Core/Mesh/Channel.h"

namespace tetrascope {

enum class ErrorUnits { FractionOfRange, Absolute };

/// Throws an Error that names the property if `value` is negative or not finite.
void checkNonNegative(const char* property, double value);

/// One array's channels, whose errors count together as the length of a vector.
struct Field {
  Index array;
  std::size_t firstChannel;
  std::size_t endChannel;
  double rangeWidth;
};

std::vector<Field> fieldsOf(std::span<const Channel> channels);

/// In spans: what a bound adds to a measured error, for the rounding in measuring it.
inline constexpr double kMeasuringSlack = 1e-8;

/// For each field, the largest error in spans that a measurement may show, if the true one is to be
/// at most `error`. It is never zero, or rounding alone would keep a linear field as it is.
std::vector<double> limitsOf(std::span<const Field> fields, double error, ErrorUnits units);

/// What to take from a channel's values before they are compared. It is as near to zero as they
/// allow, so that a huge negative one does not round the others away.
inline double originOf(const Channel& channel) {
  return std::min(std::max(0.0, channel.range.low), channel.range.high);
}

/// The bound in the array's units, for an error that was measured under such a limit.
double boundOf(const Field& field, double measured, double limit);

}  // namespace tetrascope
