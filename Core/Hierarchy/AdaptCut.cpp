#include "Core/Hierarchy/AdaptCut.h"

#include <algorithm>

#include "Core/Simplify/Tolerance.h"
#include "Core/Support/Error.h"

namespace tetrascope {

Cut adaptCut(const Hierarchy& hierarchy, const AdaptOptions& options) {
  checkAmount("MaximumError", options.maximumError);
  if (hierarchy.patches.empty()) return {};
  std::vector<std::size_t> arrays = options.array
                                        ? std::vector{*options.array}
                                        : findArrays(hierarchy.arrays, hierarchy.steeringArrays);
  if (arrays.size() != 1 && !options.isovalues.empty())
    throw Error("Choose the Array that the Isovalues apply to.");
  std::vector<std::size_t> channels(arrays.size());
  std::ranges::transform(arrays, channels.begin(), [&](std::size_t array) {
    return hierarchy.findChannel(array, kMagnitude);
  });

  const std::vector<bool> matters = patchesThatMatter(hierarchy, [&](const PatchInfo& patch) {
    const auto crosses = [&](double value) {
      return patch.histograms[channels[0]].range.contains(value);
    };
    return (options.region.empty() || options.region.meets(patch.box)) &&
           (options.isovalues.empty() || std::ranges::any_of(options.isovalues, crosses));
  });

  CutGoal goal;
  goal.budget = options.maximumTetrahedra;
  goal.tolerance = options.maximumError;
  for (std::size_t i = 0; i < hierarchy.patches.size(); ++i) {
    const PatchInfo& patch = hierarchy.patches[i];
    // Where no value differs the shape still may, and more so in later nodes.
    double error = (patch.producer + 1.0) * std::numeric_limits<double>::min();
    for (const std::size_t number : channels) {
      const Channel& channel = hierarchy.channels[number];
      error = std::max(error, patch.errors[channel.array].bound /
                                  (options.errorIsFractionOfRange ? channel.span : 1));
    }
    goal.errors.push_back(matters[i] && patch.producer != kNone ? error : 0);
    goal.costs.push_back(patch.cellCount);
  }
  return chooseCut(hierarchy, goal);
}

}  // namespace tetrascope
