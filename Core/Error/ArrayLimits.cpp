#include "Core/Error/ArrayLimits.h"

#include <algorithm>
#include <locale>
#include <sstream>

#include "Core/Base/Error.h"

namespace tetrascope {
namespace {

ArrayLimit parseLimit(const std::string& name, const std::string& text) {
  std::istringstream stream(text);
  stream.imbue(std::locale::classic());
  double amount = 0;
  const bool isNumber = stream >> amount && std::isfinite(amount) && amount >= 0;
  std::string unit;
  for (std::string word; stream >> word;) unit += word;
  constexpr double kPercent = 100;
  if (isNumber && unit.empty()) return {ArrayLimit::Kind::Absolute, amount};
  if (isNumber && unit == "%") return {ArrayLimit::Kind::FractionOfRange, amount / kPercent};
  if (isNumber && unit == "%ofvalue") return {ArrayLimit::Kind::FractionOfValue, amount / kPercent};
  throw Error("ArrayErrors gives '" + name + "' the limit '" + text +
              "'. A limit must be like '0.5', '1%' or '5% of value', and not negative.");
}

}  // namespace

std::vector<double> limitsOf(std::span<const Channel> channels, double error, ErrorUnits units,
                             const OwnLimits& own) {
  std::vector<double> limits;
  for (const Field& field : fieldsOf(channels)) {
    const auto found = own.find(field.array);
    double longest = 0;
    for (std::size_t i = field.firstChannel; i < field.endChannel; ++i)
      longest = std::hypot(longest, std::max(-channels[i].range.low, channels[i].range.high));
    limits.push_back(found == own.end() ? limitsOf({&field, 1}, error, units)[0]
                                        : limitsOf({&field, 1}, found->second.at(longest),
                                                   ErrorUnits::Absolute)[0]);
  }
  return limits;
}

ArrayLimits::ArrayLimits(double error, ErrorUnits units,
                         std::span<const std::string> namesAndLimits)
    : usual_{units == ErrorUnits::Absolute ? ArrayLimit::Kind::Absolute
                                           : ArrayLimit::Kind::FractionOfRange,
             error} {
  checkNonNegative("MaximumError", error);
  if (namesAndLimits.size() % 2 != 0)
    throw Error("ArrayErrors must list a name and then a limit for each array.");
  for (std::size_t i = 0; i < namesAndLimits.size(); i += 2) {
    const std::string& name = namesAndLimits[i];
    // The panel's table starts a new row empty.
    if (name.empty() && namesAndLimits[i + 1].empty()) continue;
    if (!byName_.emplace(name, parseLimit(name, namesAndLimits[i + 1])).second)
      throw Error("ArrayErrors lists '" + name + "' twice.");
  }
}

ArrayLimit ArrayLimits::of(const ArrayInfo& array) const {
  if (array.isLabel) return {};
  const auto named = byName_.find(array.name);
  return named != byName_.end() ? named->second : usual_;
}

bool ArrayLimits::allowsAnyError() const {
  return usual_.amount > 0 ||
         std::ranges::any_of(byName_, [](const auto& entry) { return entry.second.amount > 0; });
}

std::vector<std::string> ArrayLimits::names() const {
  std::vector<std::string> names;
  names.reserve(byName_.size());
  for (const auto& entry : byName_) names.push_back(entry.first);
  return names;
}

void ArrayLimits::checkLabels(std::span<const ArrayInfo> arrays) const {
  for (const ArrayInfo& array : arrays) {
    const auto named = byName_.find(array.name);
    if (array.isLabel && named != byName_.end() && named->second.amount > 0)
      throw Error("ArrayErrors allows an error in '" + array.name +
                  "', but labels and ids are always exact.");
  }
}

}  // namespace tetrascope
