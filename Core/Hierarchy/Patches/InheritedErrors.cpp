#include "Core/Hierarchy/Patches/InheritedErrors.h"

namespace tetrascope {
namespace {

constexpr int kBins = Histogram::kBins;

/// Values beyond the range count in its first or last bin.
int binOf(const Histogram& histogram, double value) {
  const double place = (value - histogram.range.low) / histogram.range.width() * kBins;
  return place > 0 ? static_cast<int>(std::min(place, kBins - 1.0)) : 0;
}

void inheritHistogram(Histogram& own, std::span<const PatchInfo* const> finer,
                      std::size_t channel) {
  if (own.range.empty()) return;
  std::array<double, kBins> volumes{};
  std::array<double, kBins> squares{};
  double total = 0;
  for (const PatchInfo* patch : finer) {
    const Histogram& other = patch->histograms[channel];
    for (int bin = 0; bin < kBins && !other.range.empty(); ++bin) {
      const int first = binOf(own, other.binStart(bin));
      const int last = binOf(own, other.binStart(bin + 1));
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
    ValueBin& bin = own.bins[i];
    // Half of the share is the finer patches', so that a feature which was lost still counts.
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
    ArrayError theirs;
    for (const PatchInfo* other : finer) {
      theirs.bound = std::max(theirs.bound, other->errors[array].bound);
      theirs.sampled.add(other->errors[array].sampled);
    }
    ArrayError& own = patch.errors[array];
    const double samples = std::round(volumeFraction * static_cast<double>(theirs.sampled.samples));
    own = {own.bound + theirs.bound,
           combineIndependent(own.sampled, theirs.sampled, static_cast<std::uint64_t>(samples))};
  }
  for (std::size_t channel = 0; channel < patch.histograms.size(); ++channel)
    inheritHistogram(patch.histograms[channel], finer, channel);
}

}  // namespace tetrascope
