#include "Core/Error/ErrorLimits.h"

#include <algorithm>

#include "Core/Base/Error.h"

namespace tetrascope {
namespace {

/// The limit that stands for an error of zero: just above the rounding of doubles.
constexpr double kNoError = 1e-12;

/// The allowance for rounding under a limit. It shrinks with a very small limit, because one fill
/// value can make the range far wider than any value that rounding acts on.
double slackUnder(double limit) {
  constexpr double kMaxSlackOneIn = 100;  // leaves nearly all of the limit for true errors
  return std::min(kMeasuringSlack, limit / kMaxSlackOneIn);
}

}  // namespace

void checkNonNegative(const char* property, double value) {
  if (!(value >= 0) || std::isinf(value))
    throw Error(std::string(property) + " must be finite and not negative.");
}

std::vector<Field> fieldsOf(std::span<const Channel> channels) {
  std::vector<Field> fields;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    if (fields.empty() || fields.back().array != channels[i].array)
      fields.push_back({channels[i].array, i, i, channels[i].rangeWidth});
    ++fields.back().endChannel;
  }
  return fields;
}

std::vector<double> limitsOf(std::span<const Field> fields, double error, ErrorUnits units) {
  // Limits are compared as squares, which must neither underflow nor overflow.
  constexpr double kMinLimit = 1e-140;
  constexpr double kNoLimit = 1e6;
  std::vector<double> limits;
  for (const Field& field : fields) {
    const double fraction = units == ErrorUnits::Absolute ? error / field.rangeWidth : error;
    if (error > 0 && fraction < kMinLimit)
      throw Error("MaximumError is too small a part of an array's range to be proven.");
    limits.push_back(error == 0 ? kNoError
                                : std::min(fraction - 2 * slackUnder(fraction), kNoLimit));
  }
  return limits;
}

double boundOf(const Field& field, double measured, double limit) {
  return field.rangeWidth * (measured + slackUnder(limit));
}

}  // namespace tetrascope
