#pragma once

#include <span>

#include "Core/Base/BFloat16.h"
#include "Core/Hierarchy/Patches/Histogram.h"
#include "Core/Rendering/PreintegrationTable.h"
#include "Core/Rendering/View.h"

// A part's errors, put through the transfer function, say how much the light of its cells is off
// (Sondershaus 2007, 6.3.4). These errors add up along a ray like noise, and count by their pixels.
namespace tetrascope {

struct PartShape {
  double volume;
  double cellSize;
  double surfaceError;  ///< The surface's squared distance, times its area.
};

/// What is known about a part's looks without a camera.
struct ImageErrorEstimate {
  bool shown = true;
  double shownVolume = 0;
  double squaredError = 0;  ///< Integrated over its projected area.
};

/// `bins` divide the range of the part's `values` evenly.
ImageErrorEstimate estimateImageError(const PartShape& shape, const Range& values,
                                      std::span<const ValueBin> bins, double rangeWidth,
                                      const PreintegrationTable& table);

/// For a part whose cells all take the table's first row.
ImageErrorEstimate estimateUniformImageError(const PartShape& shape,
                                             const PreintegrationTable& table);

/// How many pixels a unit of length covers in a part.
double pixelsPerUnit(const View& view, const Vec3& centre, double diameter);

/// Summed over the pixels. It is never zero, so that a tolerance of 0 reaches the original.
double squaredErrorOnScreen(const ImageErrorEstimate& estimate, double cellSize,
                            double pixelsPerUnit);

/// Turns a sum of those into an RMS error in 8-bit steps, and back.
class ImageErrorScale {
 public:
  /// `shownVoxels` is the shown volume, in cubic pixels.
  ImageErrorScale(const View& view, double shownVoxels);

  double sumFor(double rms) const;
  double rmsOf(double sum) const;

  /// What a part adds to the sum by moving the silhouettes, of a mesh of `wholeVoxels` cubic
  /// pixels.
  double ofOutline(double surfaceError, double pixelsPerUnit, double wholeVoxels) const;

 private:
  double pixels_;
};

}  // namespace tetrascope
