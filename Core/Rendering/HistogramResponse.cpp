#include "Core/Rendering/HistogramResponse.h"

namespace tetrascope {
namespace {

/// The part of a bin's volume fraction that a smooth distribution would explain.
double resolvedFraction(std::span<const ValueBin> bins, std::size_t bin) {
  constexpr double kSmoothRatio = 2;  // A bin may be so much fuller than its neighbours' mean.
  if (bins.size() == 1) return bins[0].volumeFraction.value() / kSmoothRatio;
  const double below = bins[bin > 0 ? bin - 1 : 1].volumeFraction.value();
  const double above = bins[bin + 1 < bins.size() ? bin + 1 : bin - 1].volumeFraction.value();
  return std::min<double>(bins[bin].volumeFraction.value(), kSmoothRatio * (below + above) / 2);
}

/// From 0 to 1: whether a part of this optical depth, with a few like it along a ray, shows in 8
/// bits.
double visibilityOf(double opticalDepth) {
  constexpr double kFaintestDepth = 1.0 / 512;
  return std::min(1.0, opticalDepth / kFaintestDepth);
}

}  // namespace

HistogramResponse responseOf(const ValueDistribution& distribution,
                             const PreintegrationTable& table, double diameter, double cellSize) {
  const auto& [values, bins, rangeWidth] = distribution;
  HistogramResponse response;
  const double step = values.width() / static_cast<double>(bins.size());
  for (std::size_t i = 0; i < bins.size() && !values.empty(); ++i) {
    const double fraction = bins[i].volumeFraction.value();
    if (fraction == 0) continue;
    const double start = values.low + step * static_cast<double>(i);
    const double error = bins[i].rmsError.value() * rangeWidth;
    const double from = table.position(start);
    const double to = std::max(from, table.position(start + step));
    const double shift = table.position(start + step + error) - to;
    const PreintegrationTable::Moments light = table.momentsBetween(from, to);
    response.extinction += fraction * light.mean[3];
    const double resolved = resolvedFraction(bins, i);
    const double faintest =
        std::min(table.rows()[table.rowAt(from)][3], table.rows()[table.rowAt(to)][3]);
    response.shownFraction += resolved * visibilityOf(light.mean[3] * diameter) +
                              (fraction - resolved) * visibilityOf(faintest * diameter);
    response.sensitivity += resolved * table.sensitivity(from, to, shift);
    if (resolved < fraction)
      response.unresolvedSensitivity +=
          (fraction - resolved) * table.worstSensitivity(from, to, shift);
    // The bin's values fill a sheet, whose thickness gives their change across one cell.
    const double risePerCell = step * cellSize / (fraction * diameter);
    if (error > 0)
      response.shadingSensitivity +=
          fraction * light.square * std::min(1.0, std::pow(error / risePerCell, 2));
  }
  return response;
}

}  // namespace tetrascope
