#include "Core/Hierarchy/Patches/InheritedErrors.h"

namespace tetrascope {
namespace {

constexpr int kBins = Histogram::kBins;

/// Values beyond the range count in its first or last bin.
int binOf(const Histogram& histogram, double value) {
  const double bin = (value - histogram.range.low) / histogram.range.width() * kBins;
  return bin > 0 ? static_cast<int>(std::min(bin, kBins - 1.0)) : 0;
}

void inheritHistogram(Histogram& histogram, std::span<const PatchInfo* const> finer,
                      std::size_t channel) {
  if (histogram.range.empty()) return;
  std::array<double, kBins> volumes{};
  std::array<double, kBins> squares{};
  double total = 0;
  for (const PatchInfo* patch : finer) {
    const Histogram& other = patch->histograms[channel];
    for (int bin = 0; bin < kBins && !other.range.empty(); ++bin) {
      const int first = binOf(histogram, other.binStart(bin));
      const int last = binOf(histogram, other.binStart(bin + 1));
      const double volume = patch->volume * other.bins[bin].volumeFraction.value();
      total += volume;
      for (int i = first; i <= last; ++i) {
        volumes[i] += volume / (last - first + 1);
        squares[i] += volume / (last - first + 1) * std::pow(other.bins[bin].rmsError.value(), 2);
      }
    }
  }
  for (int i = 0; i < kBins; ++i) {
    if (!(volumes[i] > 0)) continue;
    ValueBin& bin = histogram.bins[i];
    // The volume fraction is the mean of this patch's and the finer patches', so that a feature
    // which simplification has removed still counts.
    bin = {BFloat16((bin.volumeFraction.value() + volumes[i] / total) / 2),
           BFloat16(std::sqrt(std::pow(bin.rmsError.value(), 2) + squares[i] / volumes[i]))};
  }
}

}  // namespace

void inheritErrors(PatchInfo& patch, std::span<const PatchInfo* const> finer) {
  double volume = 0;
  for (const PatchInfo* other : finer) volume += other->volume;
  const double volumeFraction = volume > 0 ? patch.volume / volume : 0;
  for (const PatchInfo* other : finer) patch.surfaceError += volumeFraction * other->surfaceError;
  for (std::size_t array = 0; array < patch.errors.size(); ++array) {
    ArrayError inherited;
    for (const PatchInfo* other : finer) {
      inherited.bound = std::max(inherited.bound, other->errors[array].bound);
      inherited.sampled.add(other->errors[array].sampled);
    }
    ArrayError& error = patch.errors[array];
    const double samples =
        std::round(volumeFraction * static_cast<double>(inherited.sampled.samples));
    error = {
        error.bound + inherited.bound,
        combineIndependent(error.sampled, inherited.sampled, static_cast<std::uint64_t>(samples))};
  }
  for (std::size_t channel = 0; channel < patch.histograms.size(); ++channel)
    inheritHistogram(patch.histograms[channel], finer, channel);
}

}  // namespace tetrascope
