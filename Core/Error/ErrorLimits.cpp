#include "Core/Error/ErrorLimits.h"

#include <algorithm>

#include "Core/Base/Error.h"

namespace tetrascope {
namespace {

constexpr double kNoError = 1e-12;

/// One fill value can make the span far larger than any value that rounding acts on.
double slackUnder(double limit) { return std::min(kMeasuringSlack, limit / 100); }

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
  // Squares of both must stay normal numbers.
  constexpr double kMinLimit = 1e-140;
  constexpr double kNoLimit = 1e6;
  std::vector<double> limits;
  for (const Field& field : fields) {
    const double inSpans = units == ErrorUnits::Absolute ? error / field.rangeWidth : error;
    if (error > 0 && inSpans < kMinLimit)
      throw Error("MaximumError is too small a part of an array's range to be proven.");
    limits.push_back(error == 0 ? kNoError : std::min(inSpans - 2 * slackUnder(inSpans), kNoLimit));
  }
  return limits;
}

double boundOf(const Field& field, double measured, double limit) {
  return field.rangeWidth * (measured + slackUnder(limit));
}

}  // namespace tetrascope
