#include "Core/Simplify/Bounded/SampleField.h"

#include "Core/Simplify/Bounded/OriginalField.h"

namespace tetrascope {
namespace {

constexpr std::size_t kCentresPerLeaf = 8;

}  // namespace

SampleField::SampleField(const TetMesh& mesh, std::span<const Channel> channels,
                         const OwnLimits& ownLimits)
    : atVertices_(mesh.arrays, channels) {
  if (channels.empty()) return;
  const CellSamples samples = cellSamplesOf(mesh);
  const auto truthOf = [&](std::size_t array) -> const Array& {
    return samples.cloud.arrays[std::ranges::find(samples.fitted, array) - samples.fitted.begin()];
  };
  std::vector<Site> sites =
      rotatedSites(samples.cloud.points, allIndices(samples.carriers.size()), 0);
  kdSort(sites, kCentresPerLeaf);
  std::vector<Box> boxes;
  for (const Site& site : sites) {
    if (centres_.size() % kCentresPerLeaf == 0) boxes.emplace_back();
    boxes.back().add(centres_.emplace_back(samples.cloud.points[site.index]));
    for (const Channel& channel : channels)
      rows_.push_back(
          (truthOf(channel.array).get(site.index, channel.component) - originOf(channel)) /
          channel.rangeWidth);
  }
  tree_ = Bvh(boxes);
  scales_ = scalesOfRelativeLimits(
      channels, ownLimits, sites.size(), [&](std::size_t sample, std::size_t array) {
        return std::abs(truthOf(array).get(sites[sample].index, kMagnitude));
      });
}

bool SampleField::areWithin(const Cones& cones, std::span<const double> limits) const {
  std::vector<double> scaled;
  bool holds = cones.areMeasurable();
  tree_.forEach([&](const Box& box) { return holds && cones.mayMeet(box); },
                [&](Index leaf) {
                  const std::size_t end = std::min(centres_.size(), (leaf + 1) * kCentresPerLeaf);
                  for (std::size_t i = leaf * kCentresPerLeaf; i < end && holds; ++i)
                    holds = !cones.exceedAt(centres_[i], &rows_[i * atVertices_.channelCount()],
                                            scales_.apply(i, limits, scaled));
                });
  return holds;
}

}  // namespace tetrascope
