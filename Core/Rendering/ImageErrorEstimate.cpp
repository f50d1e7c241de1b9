#include "Core/Rendering/ImageErrorEstimate.h"

namespace tetrascope {
namespace {

/// The correlation length of the errors along a ray, in cell sizes. It was fitted to measured
/// images.
constexpr double kCorrelation = 0.06;

/// Errors in cells that are fewer pixels wide than this look like the original's own aliasing.
constexpr double kNoticeablePixels = 4;

constexpr double kColourSteps = 255;

/// Adds the errors of the values and of the surface. `extinction` and `sensitivity` are means over
/// the part's volume.
double squaredErrorOf(const PartShape& shape, double extinction, double sensitivity) {
  // The front of a dense part hides the errors behind it. `seen` is the mean squared transmittance.
  const double depth = 2 * extinction * std::cbrt(shape.volume);
  const double seen = depth > 0 ? -std::expm1(-depth) / depth : 1;
  return seen * (kCorrelation * shape.cellSize * shape.volume * sensitivity +
                 extinction * extinction * shape.surfaceError);
}

}  // namespace

ImageErrorEstimate estimateImageError(const PartShape& shape, const Range& values,
                                      std::span<const ValueBin> bins, double rangeWidth,
                                      const PreintegrationTable& table) {
  ImageErrorEstimate estimate{table.shows(values), 0, 0};
  double extinction = 0;
  double sensitivity = 0;
  const double step = values.width() / static_cast<double>(bins.size());
  for (std::size_t i = 0; i < bins.size() && !values.empty(); ++i) {
    const double volumeFraction = bins[i].volumeFraction.value();
    if (volumeFraction == 0) continue;
    const double start = values.low + step * static_cast<double>(i);
    const double from = table.position(start);
    const double to = table.position(start + step);
    const double shift = table.position(start + step + bins[i].rmsError.value() * rangeWidth) - to;
    extinction += volumeFraction * table.meanExtinction(from, to);
    sensitivity += volumeFraction * table.sensitivity(from, to, shift);
    if (table.shows(from, to)) estimate.shownVolume += volumeFraction * shape.volume;
  }
  estimate.squaredError = squaredErrorOf(shape, extinction, sensitivity);
  return estimate;
}

ImageErrorEstimate estimateUniformImageError(const PartShape& shape,
                                             const PreintegrationTable& table) {
  return {true, shape.volume, squaredErrorOf(shape, table.rows()[0][3], 0)};
}

double pixelsPerUnit(const View& view, const Vec3& centre, double diameter) {
  return view.pixelsPerUnit(
      std::max(view.toRaySpace(centre).z, length(view.rows[2]) * diameter / 4));
}

double squaredErrorOnScreen(const ImageErrorEstimate& estimate, double cellSize,
                            double pixelsPerUnit) {
  constexpr double kMinError = 1e-30;
  const double scale = pixelsPerUnit * std::min(1.0, pixelsPerUnit * cellSize / kNoticeablePixels);
  return std::max(kMinError, estimate.squaredError * scale * scale);
}

// Averaged over views, a convex body covers at least 1.2 times its volume to the power of 2/3,
// which is a ball's factor. This one is a cube's.
constexpr double kProjectedAreaFactor = 1.5;

ImageErrorScale::ImageErrorScale(const View& view, double shownVoxels)
    : pixels_(std::clamp(kProjectedAreaFactor * std::pow(shownVoxels, 2.0 / 3), 1.0,
                         std::max(1.0, 1.0 * view.width * view.height))) {}

double ImageErrorScale::sumFor(double rms) const {
  return pixels_ * std::pow(rms / kColourSteps, 2);
}

double ImageErrorScale::ofOutline(double surfaceError, double pixelsPerUnit,
                                  double wholeVoxels) const {
  // Displacing the whole surface by one pixel counts as an RMS error of this many colour steps.
  constexpr double kStepsPerPixel = 3;
  // The surface's area in pixels is taken to be that of a cube of the same volume.
  const double area = std::max(1.0, 6 * std::pow(wholeVoxels, 2.0 / 3));
  return sumFor(kStepsPerPixel) * surfaceError * std::pow(pixelsPerUnit, 4) / area;
}

double ImageErrorScale::rmsOf(double sum) const {
  return kColourSteps * std::sqrt(std::max(0.0, sum) / pixels_);
}

}  // namespace tetrascope
