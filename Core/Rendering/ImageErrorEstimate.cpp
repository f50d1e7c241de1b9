#include "Core/Rendering/ImageErrorEstimate.h"

namespace tetrascope {
namespace {

// The constants in this file were fitted to measured images, on the side of refining.

/// The correlation length of the errors along a ray, in cell sizes. Beyond a reduction of
/// kCoherentReduction, whole features are missing, and it grows with a cell's cross-section.
constexpr double kCorrelation = 0.08;
constexpr double kCoherentReduction = 10;

/// The most that it can be, and the least for unresolved values, in diameters of the part. The
/// errors of those tend to have one sign all along a ray.
constexpr double kMaxCorrelation = 0.5;
constexpr double kUnresolvedCorrelation = 0.03;

/// The weight of the squared angle by which a normal turns, against the squared change of a colour.
constexpr double kShadingWeight = 2.5;

/// An intensity projection shows the most extreme value of a ray, and so about its largest error.
/// This is the square of that, over the mean square.
constexpr double kProjectionWeight = 12;

/// Errors in cells that are fewer pixels wide than this look like the original's own aliasing.
constexpr double kNoticeablePixels = 4;

constexpr double kColourSteps = 255;

/// Adds the errors of separate colours, which count by the opacity that they get.
void addColourErrors(HistogramResponse& response, const Colouring& colouring,
                     const PartShape& shape,
                     const std::function<ValueDistribution(const Channel&)>& distributionOf) {
  if (!(response.shownFraction > 0)) return;
  const double weight = response.extinction * response.extinction / response.shownFraction /
                        static_cast<double>(std::max<std::size_t>(1, colouring.channels.size()));
  for (const Channel& channel : colouring.channels) {
    const HistogramResponse own = responseOf(distributionOf(channel), *colouring.table,
                                             std::cbrt(shape.volume), shape.cellSize);
    response.sensitivity += weight * own.sensitivity;
    response.unresolvedSensitivity += weight * own.unresolvedSensitivity;
  }
}

}  // namespace

ImageErrorEstimate estimateImageError(
    const PartShape& shape, const Appearance& appearance,
    const std::function<ValueDistribution(const Channel&)>& distributionOf) {
  const PreintegrationTable& table = *appearance.table;
  const double diameter = std::cbrt(shape.volume);
  // The table of a projection holds opacities, which need no length.
  const bool isProjection = appearance.blendMode != BlendMode::Composite;
  HistogramResponse response{table.rows()[0][3], 1};
  bool isShown = true;
  if (appearance.channel) {
    const ValueDistribution distribution = distributionOf(*appearance.channel);
    const Range& values = distribution.values;
    response = responseOf(distribution, table, isProjection ? 1 : diameter, shape.cellSize);
    isShown = !values.empty() &&
              appearance.shows(table.position(values.low), table.position(values.high));
  }
  addColourErrors(response, appearance.colouring, shape, distributionOf);
  ImageErrorEstimate estimate{isShown, response.shownFraction * shape.volume};
  if (isProjection) {
    estimate.squaredError = kProjectionWeight * diameter * diameter *
                            (response.sensitivity + response.unresolvedSensitivity);
    return estimate;
  }
  if (appearance.isShaded) response.sensitivity += kShadingWeight * response.shadingSensitivity;
  // The front of a dense part hides the errors behind it. `seen` is the mean squared transmittance.
  const double depth = 2 * response.extinction * diameter;
  const double seen = depth > 0 ? -std::expm1(-depth) / depth : 1;
  const double correlation =
      std::min(kMaxCorrelation * diameter,
               kCorrelation * shape.cellSize *
                   std::pow(std::max(1.0, shape.reduction / kCoherentReduction), 2.0 / 3));
  const double ofValues =
      correlation * response.sensitivity +
      std::max(correlation, kUnresolvedCorrelation * diameter) * response.unresolvedSensitivity;
  estimate.squaredError = seen * (shape.volume * ofValues +
                                  response.extinction * response.extinction * shape.surfaceError);
  return estimate;
}

double pixelsPerUnit(const View& view, const Vec3& centre, double diameter) {
  return view.pixelsPerUnit(
      std::max(view.toRaySpace(centre).z, length(view.rows[2]) * diameter / 4));
}

double squaredErrorOnScreen(const ImageErrorEstimate& estimate, double grain,
                            double pixelsPerUnit) {
  constexpr double kMinError = 1e-30;
  const double scale = pixelsPerUnit * std::min(1.0, pixelsPerUnit * grain / kNoticeablePixels);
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
