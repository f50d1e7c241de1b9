#pragma once

#include <span>

#include "Core/Hierarchy/Patches/Histogram.h"
#include "Core/Rendering/PreintegrationTable.h"

namespace tetrascope {

/// How a part's volume and error are distributed over the values of one channel.
struct ValueDistribution {
  Range values;
  std::span<const ValueBin> bins;  ///< They divide `values` evenly.
  double rangeWidth;               ///< The unit of the bins' errors.
};

/// What a transfer function makes of a ValueDistribution, as means over the part's volume.
struct HistogramResponse {
  double extinction = 0;
  double shownFraction = 0;  ///< The fraction that is likely to change pixels.
  /// The squared error of the light, from the values that are spread evenly over their bins.
  double sensitivity = 0;
  /// The same from the other values, which are taken to lie at their bins' worst places. A bin that
  /// is much fuller than its neighbours does not tell where in it the values are: under a
  /// logarithmic scale, the first may hold nearly all of the colour map.
  double unresolvedSensitivity = 0;
  /// The squared light, times the squared angle by which the gradient is off.
  double shadingSensitivity = 0;
};

/// `diameter` and `cellSize` are the part's, in the units of the table's extinctions.
HistogramResponse responseOf(const ValueDistribution& distribution,
                             const PreintegrationTable& table, double diameter, double cellSize);

}  // namespace tetrascope
