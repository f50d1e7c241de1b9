#pragma once

#include <array>

#include "Core/Base/BFloat16.h"
#include "Core/Geometry/Box.h"

namespace tetrascope {

/// Of a part of a mesh, the share whose values lie in one stretch. These make up most of a file's
/// directory.
struct ValueBin {
  BFloat16 volumeFraction;  ///< Of the part's volume.
  BFloat16 rmsError;        ///< As a fraction of the channel's span.
};

/// How one channel's values and errors are spread over a patch.
struct Histogram {
  static constexpr int kBins = 32;

  Range range;  ///< Of the patch's values. The bins divide it evenly.
  std::array<ValueBin, kBins> bins{};

  double binStart(int bin) const { return range.low + range.width() * bin / kBins; }
};

}  // namespace tetrascope
