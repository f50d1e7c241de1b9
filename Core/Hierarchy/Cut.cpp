#include "Core/Hierarchy/Cut.h"

#include <algorithm>

#include "Core/Base/Error.h"
#include "Core/Error/ErrorLimits.h"

namespace tetrascope {

std::vector<std::size_t> Cut::budgetsBetween(std::size_t least, std::size_t most) {
  constexpr double kSteps = 48;
  const double ratio = static_cast<double>(most) / static_cast<double>(least);
  std::vector<std::size_t> budgets;
  for (int step = 0; step <= kSteps; ++step)
    budgets.push_back(std::llround(static_cast<double>(least) * std::pow(ratio, step / kSteps)));
  return budgets;
}

ErrorGoal::ErrorGoal(const HierarchyInfo& hierarchy, const AdaptOptions& options)
    : AdaptOptions(options), hierarchy_(hierarchy) {
  checkNonNegative("MaximumError", maximumError);
  if (array) arrays = {*array};
  if (arrays.empty()) arrays = findArrays(hierarchy.arrays, hierarchy.steeringArrays);
  for (const std::size_t number : arrays)
    channels_.push_back(hierarchy.findChannel(number, kMagnitude));
  if (channels_.size() != 1 && !isovalues.empty())
    throw Error("Choose the Array that the Isovalues apply to.");
}

bool ErrorGoal::crosses(const Range& values) const {
  return std::ranges::any_of(isovalues, [&](double value) { return values.contains(value); });
}

}  // namespace tetrascope
