#pragma once

#include "Core/Base/Bytes.h"
#include "Core/Formats/Tetlod/Values/Stencils.h"

namespace tetrascope {

/// Predicts one component of an array as a weighted sum over its stencil, and over the same places
/// in the time step before. The encoder fits the weights. The sum uses only correctly rounded
/// operations in a fixed order, so it is the same on every processor.
class LinearPredictor {
 public:
  /// Fits weights for each kind of stencil, by least squares on a sample. `previous` is empty, or
  /// has the values of the step before. `noise` is the spacing of the values' codes. All values
  /// must be finite.
  LinearPredictor(const Stencils& stencils, std::span<const double> values,
                  std::span<const double> previous, double noise);

  /// Reads what `write` wrote.
  LinearPredictor(ByteReader& reader, bool hasPrevious);
  void write(ByteWriter& writer) const;

  /// It reads `values` only at the stencil.
  double operator()(Index item, const Stencils::Stencil& stencil, std::size_t kind,
                    const double* values, const double* previous) const {
    const Features features = featuresOf(item, stencil, values, previous);
    // Four sums do not wait for each other.
    std::array<double, 4> sums{};
    for (std::size_t i = 0; i < kSpatialCount + 1; ++i)
      sums[i % 4] += weights_[kind][i] * features[i];
    for (std::size_t i = kSpatialCount + 1; count_ == kFeatureCount && i < kFeatureCount; ++i)
      sums[i % 4] += weights_[kind][i] * features[i];
    return values[stencil[0]] + ((sums[0] + sums[1]) + (sums[2] + sums[3]));
  }

 private:
  static constexpr std::size_t kSpatialCount = Stencils::kSize - 1;
  static constexpr std::size_t kFeatureCount = kSpatialCount + 7;
  using Features = std::array<double, kFeatureCount>;

  /// Differences from the stencil's first value: now at its other places, and before at the item
  /// and at the next six places.
  Features featuresOf(Index item, const Stencils::Stencil& stencil, const double* values,
                      const double* previous) const {
    Features features{};
    for (std::size_t i = 0; i < kSpatialCount; ++i)
      features[i] = values[stencil[i + 1]] - values[stencil[0]];
    for (std::size_t i = 0; count_ == kFeatureCount && i < kFeatureCount - kSpatialCount; ++i)
      features[kSpatialCount + i] = previous[i == 0 ? item : stencil[i]] - previous[stencil[0]];
    return features;
  }

  std::size_t count_;  ///< The number of features in use.
  std::array<Features, Stencils::kKinds> weights_{};
};

}  // namespace tetrascope
