#include "Core/Formats/Tetlod/Values/LinearPredictor.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <numeric>

namespace tetrascope {
namespace {

/// Weights are stored as 16-bit multiples of this.
constexpr double kWeightUnit = 1.0 / 4096;

}  // namespace

LinearPredictor::LinearPredictor(const Stencils& stencils, std::span<const double> values,
                                 std::span<const double> previous, double noise)
    : count_(previous.empty() ? kSpatialCount : kFeatureCount) {
  constexpr std::size_t kSampleSize = 6000;
  constexpr std::size_t kLeastPerKind = 40;  // Fewer samples do not pay for their weights.
  constexpr double kRidge = 1e-7;
  using Vector = Eigen::Matrix<double, kFeatureCount, 1>;
  struct NormalEquations {
    Eigen::Matrix<double, kFeatureCount, kFeatureCount> matrix = decltype(matrix)::Zero();
    Vector right = Vector::Zero();
    std::size_t samples = 0;
  };
  std::vector<NormalEquations> equations(Stencils::kKinds);
  const std::size_t stride = 1 + values.size() / kSampleSize;
  Stencils::Stencil stencil{};
  for (std::size_t first = 1; first + stride <= values.size(); first += stride) {
    const auto item = static_cast<Index>(first + mixBits(first) % stride);
    NormalEquations& ofKind = equations[stencils.fill(item, stencil)];
    const Features features = featuresOf(item, stencil, values.data(), previous.data());
    const Eigen::Map<const Vector> row(features.data());
    const double target = values[item] - values[stencil[0]];
    // The cost in bits is the logarithm of the miss, so calm places count as much as steep ones.
    const double weight = 1 / (noise * noise + target * target + row.squaredNorm() / kFeatureCount);
    if (!std::isnormal(weight)) continue;
    ofKind.matrix.noalias() += (weight * row) * row.transpose();
    ofKind.right += weight * target * row;
    ++ofKind.samples;
  }
  for (std::size_t kind = 0; kind < equations.size(); ++kind) {
    auto& [matrix, right, samples] = equations[kind];
    if (samples < kLeastPerKind) continue;
    matrix.diagonal().array() += kRidge * static_cast<double>(samples);
    const Vector solution = matrix.ldlt().solve(right) / kWeightUnit;
    constexpr double kLargest = std::numeric_limits<std::int16_t>::max();
    for (std::size_t i = 0; i < count_ && solution.allFinite(); ++i)
      weights_[kind][i] = kWeightUnit * static_cast<std::int16_t>(std::round(
                                            std::clamp(solution.data()[i], -kLargest, kLargest)));
  }
}

LinearPredictor::LinearPredictor(ByteReader& reader, bool hasPrevious)
    : count_(hasPrevious ? kFeatureCount : kSpatialCount) {
  for (Features& weights : weights_) {
    bool isFitted = false;
    reader(isFitted);
    for (std::size_t i = 0; isFitted && i < count_; ++i) {
      std::int16_t units = 0;
      reader(units);
      weights[i] = kWeightUnit * units;
    }
  }
}

void LinearPredictor::write(ByteWriter& writer) const {
  for (const Features& weights : weights_) {
    const bool isFitted = weights != Features{};
    writer(isFitted);
    for (std::size_t i = 0; isFitted && i < count_; ++i)
      writer(static_cast<std::int16_t>(weights[i] / kWeightUnit));
  }
}

}  // namespace tetrascope
