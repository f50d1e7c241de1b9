#include "Core/Simplify/Collapse/CollapseOptions.h"

#include <utility>

#include "Core/Base/Error.h"
#include "Core/Error/ErrorLimits.h"

namespace tetrascope {

const CollapseOptions& checked(const CollapseOptions& options) {
  // Quadrics are floats, which larger weights could overflow.
  constexpr double kMaxWeight = 1e12;
  if (!(options.featureAngle >= 0 && options.featureAngle <= 180))
    throw Error("FeatureAngle must lie between 0 and 180.");
  checkNonNegative("MaximumVolumeChange", options.maxVolumeChange);
  for (const auto& [name, weight] : {std::pair{"BoundaryWeight", options.boundaryWeight},
                                     {"FeatureWeight", options.featureWeight},
                                     {"DistributionWeight", options.distributionWeight}}) {
    if (!(weight >= 0 && weight <= kMaxWeight))
      throw Error(std::string(name) + " must lie between 0 and 1e12.");
  }
  return options;
}

std::vector<std::size_t> steeringArrays(const TetMesh& mesh, const CollapseOptions& options) {
  std::vector<std::size_t> arrays = findArrays(mesh.arrayInfos(), options.arrays);
  std::erase_if(arrays, [&](std::size_t number) {
    const Array& array = mesh.arrays[number];
    return array.association == Association::Cells && array.name == options.regionArray;
  });
  return arrays;
}

std::vector<Channel> steeringChannels(const TetMesh& mesh, const CollapseOptions& options) {
  const std::vector<std::size_t> arrays = steeringArrays(mesh, options);
  std::vector<Channel> channels = varyingChannels(mesh.arrays, arrays);
  if (options.globalChannels.empty()) return channels;
  channels = varyingComponents(options.globalChannels);
  std::erase_if(channels, [&](const Channel& channel) {
    return std::ranges::count(arrays, channel.array) == 0;
  });
  return channels;
}

double SizeTarget::reductionOf(std::size_t present) const {
  if (cells < 0) throw Error("TargetNumberOfCells must not be negative.");
  if (cells == 0) return reduction;
  return std::cmp_less(cells, present)
             ? 1 - static_cast<double>(cells) / static_cast<double>(present)
             : 0;
}

std::size_t targetCellCount(std::size_t cells, double reduction) {
  if (!(reduction >= 0 && reduction <= 1)) throw Error("TargetReduction must lie between 0 and 1.");
  return static_cast<std::size_t>(std::llround((1 - reduction) * static_cast<double>(cells)));
}

}  // namespace tetrascope
