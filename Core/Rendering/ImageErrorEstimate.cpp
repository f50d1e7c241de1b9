#include "Core/Rendering/ImageErrorEstimate.h"

namespace tetrascope {
namespace {

/// The correlation length of the errors along a ray, in cell sizes. It was fitted to measured
/// images.
constexpr double kCorrelation = 0.06;

/// Errors in cells that are fewer pixels wide than this look like the original's own aliasing.
constexpr double kNoticeablePixels = 4;

constexpr double kColourSteps = 255;

double knob(const char* name, double value) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::atof(text) : value;
}
/// The same for the errors of unresolved values, in diameters of the part. They tend to have one
/// sign all along a ray.
const double kUnresolvedCorrelation = knob("KU", 0.03);

/// The squared change of the light, over the squared angle by which a normal turns.
const double kShadingResponse = knob("KS", 0.3);

/// An intensity projection shows one value of each ray, whose error is not averaged with others.
/// So much of a part's projected area is taken to hold that value.
const double kProjectedShare = knob("KP", 1);
const double kC = knob("KC", kCorrelation);
const double kN = knob("KN", kNoticeablePixels);

/// Adds the errors of separate colours, which count by the opacity that they get.
void addColourErrors(HistogramResponse& response, const Colouring& colouring, double cellsAcross,
                     const std::function<ValueDistribution(const Channel&)>& distributionOf) {
  if (!(response.shownFraction > 0)) return;
  const double weight = response.extinction * response.extinction / response.shownFraction /
                        static_cast<double>(std::max<std::size_t>(1, colouring.channels.size()));
  for (const Channel& channel : colouring.channels) {
    const HistogramResponse own =
        responseOf(distributionOf(channel), *colouring.table, cellsAcross);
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
  const double cellsAcross = shape.cellSize > 0 ? diameter / shape.cellSize : 1;
  HistogramResponse response{table.rows()[0][3], 1};
  bool isShown = true;
  if (appearance.channel) {
    const ValueDistribution distribution = distributionOf(*appearance.channel);
    const Range& values = distribution.values;
    response = responseOf(distribution, table, cellsAcross);
    isShown = !values.empty() &&
              appearance.shows(table.position(values.low), table.position(values.high));
  }
  addColourErrors(response, appearance.colouring, cellsAcross, distributionOf);
  ImageErrorEstimate estimate{isShown, response.shownFraction * shape.volume};
  if (appearance.blendMode != BlendMode::Composite) {
    estimate.squaredError = kProjectedShare * diameter * diameter *
                            (response.sensitivity + response.unresolvedSensitivity);
    return estimate;
  }
  if (appearance.isShaded) response.sensitivity += kShadingResponse * response.shadingSensitivity;
  // The front of a dense part hides the errors behind it. `seen` is the mean squared transmittance.
  const double depth = 2 * response.extinction * diameter;
  const double seen = depth > 0 ? -std::expm1(-depth) / depth : 1;
  const double ofValues = kC * shape.cellSize * response.sensitivity +
                          std::max(kC * shape.cellSize, kUnresolvedCorrelation * diameter) *
                              response.unresolvedSensitivity;
  estimate.squaredError = seen * (shape.volume * ofValues +
                                  response.extinction * response.extinction * shape.surfaceError);
  return estimate;
}

double pixelsPerUnit(const View& view, const Vec3& centre, double diameter) {
  return view.pixelsPerUnit(
      std::max(view.toRaySpace(centre).z, length(view.rows[2]) * diameter / 4));
}

double squaredErrorOnScreen(const ImageErrorEstimate& estimate, double cellSize,
                            double pixelsPerUnit) {
  constexpr double kMinError = 1e-30;
  const double scale = pixelsPerUnit * std::min(1.0, pixelsPerUnit * cellSize / kN);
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
