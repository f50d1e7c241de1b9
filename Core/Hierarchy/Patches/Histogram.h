#pragma once

#include <array>

#include "Core/Base/BFloat16.h"
#include "Core/Geometry/Box.h"

namespace tetrascope {

/// One bin of a Histogram: the part of a patch whose values lie in one interval. Bins make up most
/// of a file's directory, which is why they have 16-bit numbers.
struct ValueBin {
  BFloat16 volumeFraction;  ///< As a fraction of the patch's volume.
  BFloat16 rmsError;        ///< As a fraction of the channel's range width.
};

/// How a patch's volume and error are distributed over one channel's values. With a transfer
/// function, it gives the patch's image error without its cells (see ImageErrorEstimate.h).
struct Histogram {
  static constexpr int kBins = 32;

  Range range;  ///< The range of the patch's values, which the bins divide evenly.
  std::array<ValueBin, kBins> bins{};

  double binStart(int bin) const { return range.low + range.width() * bin / kBins; }
};

}  // namespace tetrascope
