#pragma once

#include <span>

#include "Core/Rendering/Appearance.h"
#include "Core/Rendering/HistogramResponse.h"
#include "Core/Rendering/View.h"

// Estimates the error in the rendered image that a simplified part of a mesh causes, without its
// cells (Sondershaus 2007, 6.3.4). A part is a patch, or the cells around a vertex. There are three
// steps:
// - `estimateImageError` runs once per transfer function. Each histogram bin's RMS value error
//   becomes a squared error of the emitted light, by the transfer function's variation there (see
//   HistogramResponse.h).
// - `squaredErrorOnScreen` runs once per camera, and scales that by the part's size in pixels.
// - ImageErrorScale converts the sum over a cut's parts to an RMS error per pixel.
//
// Errors along a ray are treated as noise that is correlated over a fraction of a cell, so their
// squares add up, both within a part and between parts. The result is an estimate, not a bound.
namespace tetrascope {

/// A part's geometry, in the mesh's units.
struct PartShape {
  double volume;
  double cellSize;  ///< A typical edge length.
  /// The integral over its surface of the squared distance from the original's.
  double surfaceError;
  double reduction = 1;  ///< The original's cells for each of its own, if that is known.
};

/// A part's view-independent estimate of image error, under one transfer function.
struct ImageErrorEstimate {
  bool shown = true;       ///< Whether any value in its range has some opacity.
  double shownVolume = 0;  ///< The volume that is not transparent.
  /// The squared colour error (colours run from 0 to 1), integrated over the part's projected area
  /// in the mesh's units.
  double squaredError = 0;
};

/// Estimates a part's error from its distributions of the appearance's channels. Without any, only
/// its surface has an error.
ImageErrorEstimate estimateImageError(
    const PartShape& shape, const Appearance& appearance,
    const std::function<ValueDistribution(const Channel&)>& distributionOf);

/// How many pixels a unit of length covers at a part's centre. The depth counts as at least a
/// quarter of `diameter`, so the result stays finite for a part around the camera.
double pixelsPerUnit(const View& view, const Vec3& centre, double diameter);

/// A part's squared colour error, summed over its pixels. It is discounted if `grain`, the size of
/// its larger cells, is only a few pixels. It is never zero, so that a tolerance of 0 reaches the
/// original.
double squaredErrorOnScreen(const ImageErrorEstimate& estimate, double grain, double pixelsPerUnit);

/// Converts between a sum of `squaredErrorOnScreen` and the RMS error over the pixels that the
/// volume covers, in steps of an 8-bit colour.
class ImageErrorScale {
 public:
  /// `shownVoxels` is the volume that is not transparent, in cubic pixels. The number of covered
  /// pixels is estimated from it.
  ImageErrorScale(const View& view, double shownVoxels);

  double sumFor(double rms) const;
  double rmsOf(double sum) const;

  /// What a part adds to the sum by displacing the silhouettes. `surfaceError` is as in PartShape,
  /// and `wholeVoxels` is the whole mesh's volume in cubic pixels.
  double ofOutline(double surfaceError, double pixelsPerUnit, double wholeVoxels) const;

 private:
  double pixels_;
};

}  // namespace tetrascope
