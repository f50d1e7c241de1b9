#include "Core/Hierarchy/Patches/PatchSummary.h"

#include <algorithm>
#include <optional>

namespace tetrascope {
namespace {

std::span<const Index> samplesOf(const Array& array, const PatchSamples& samples) {
  return array.association == Association::Points ? samples.points : samples.cells;
}

}  // namespace

void setBounds(const VertexBounds& bounds, std::span<const Index> points,
               std::vector<ArrayError>& errors) {
  for (std::size_t array = 0; array < errors.size(); ++array) {
    for (const Index point : bounds[array].empty() ? std::span<const Index>() : points)
      errors[array].bound = std::max(errors[array].bound, bounds[array][point]);
  }
}

PatchSummarizer::PatchSummarizer(const TetMesh& original, std::span<const Channel> channels)
    : original_(original),
      channels_(channels.begin(), channels.end()),
      vertexVolumes_(vertexVolumes(original)) {}

PatchInfo PatchSummarizer::summarize(const TetMesh& patch, const PatchSamples& samples,
                                     const Snapshot* level) const {
  PatchInfo info;
  info.cellCount = static_cast<Index>(patch.cells.size());
  info.pointCount = static_cast<Index>(patch.points.size());
  info.box = boundingBox(patch.points);
  for (const Tet& tet : patch.cells) info.volume += std::abs(signedVolume(patch.corners(tet)));
  for (const Channel& channel : channels_)
    info.histograms.push_back(histogram(patch, channel, samples, level));

  info.errors.resize(patch.arrays.size());
  for (const std::size_t number : numericArrays(patch.arrays)) {
    const Array& array = original_.arrays[number];
    SampledError& sampled = info.errors[number].sampled;
    if (level == nullptr) {
      sampled.samples = samplesOf(array, samples).size();
      continue;
    }
    const ArrayComparison comparison(array, level->mesh, level->mesh.arrays[number],
                                     level->correspondence);
    for (const Index sample : samplesOf(array, samples)) sampled.add(comparison.error(sample));
  }
  return info;
}

double PatchSummarizer::volumeOf(Association association, Index sample) const {
  if (association == Association::Points) return vertexVolumes_[sample];
  return std::abs(signedVolume(original_.corners(original_.cells[sample])));
}

/// Each error is counted in two bins, at the original's value and at the patch's. A transfer
/// function then finds both the features that simplification lost and those that it introduced.
Histogram PatchSummarizer::histogram(const TetMesh& patch, const Channel& channel,
                                     const PatchSamples& samples, const Snapshot* level) const {
  const Array& array = original_.arrays[channel.array];
  Histogram result;
  result.range = patch.arrays[channel.array].range(channel.component);
  if (result.range.empty()) return result;

  std::optional<ArrayComparison<4>> comparison;
  if (level != nullptr)
    comparison.emplace(array, level->mesh, level->mesh.arrays[channel.array],
                       level->correspondence);
  const double binsPerUnit =
      std::isnormal(result.range.width()) ? Histogram::kBins / result.range.width() : 0;
  std::array<double, Histogram::kBins> volumes{};
  std::array<double, Histogram::kBins> squares{};
  for (const Index sample : samplesOf(array, samples)) {
    const double truth = array.get(sample, channel.component);
    const double shown = comparison ? comparison->approximate(sample, channel.component) : truth;
    const double error = (truth - shown) / channel.rangeWidth;
    if (!std::isfinite(error)) continue;
    const double volume = volumeOf(array.association, sample);
    for (const double value : {truth, shown}) {
      const auto bin = static_cast<int>(std::min(
          Histogram::kBins - 1.0, std::max(0.0, (value - result.range.low) * binsPerUnit)));
      volumes[bin] += volume;
      squares[bin] += volume * error * error;
    }
  }
  const double total = std::accumulate(volumes.begin(), volumes.end(), 0.0);
  for (int bin = 0; bin < Histogram::kBins; ++bin) {
    if (volumes[bin] == 0) continue;
    result.bins[bin] = {BFloat16(volumes[bin] / total),
                        BFloat16(std::sqrt(squares[bin] / volumes[bin]))};
  }
  return result;
}

}  // namespace tetrascope
