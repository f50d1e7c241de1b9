#include "Core/Simplify/Tolerance.h"

#include <algorithm>

#include "Core/Support/Error.h"

namespace tetrascope {
namespace {

constexpr double kNoError = 1e-12;

}  // namespace

void checkAmount(const char* property, double value) {
  if (!(value >= 0) || std::isinf(value))
    throw Error(std::string(property) + " must be finite and not negative.");
}

std::vector<Field> fieldsOf(std::span<const Channel> channels) {
  std::vector<Field> fields;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    if (fields.empty() || fields.back().array != channels[i].array)
      fields.push_back({channels[i].array, i, i, channels[i].span});
    ++fields.back().endChannel;
  }
  return fields;
}

std::vector<double> limitsOf(std::span<const Field> fields, double error, ErrorUnits units) {
  constexpr double kNoLimit = 1e6;  // squares of it must stay finite
  std::vector<double> limits;
  for (const Field& field : fields) {
    const double inSpans = units == ErrorUnits::Absolute ? error / field.span : error;
    limits.push_back(std::clamp(inSpans - 2 * kMeasuringSlack, kNoError, kNoLimit));
  }
  return limits;
}

double boundOf(const Field& field, double measured, double limit) {
  return field.span * (measured + (limit > kNoError ? kMeasuringSlack : kNoError));
}

}  // namespace tetrascope
