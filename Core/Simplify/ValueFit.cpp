#include "Core/Simplify/ValueFit.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Simplify/ResidualOutliers.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

using AtCorners = std::array<float, 4>;

/// One cell's contribution to the matrix of the normal equations.
using CellMatrix = std::array<AtCorners, 4>;

/// Regularization: a vertex's current value counts as so many samples, or it would swing widely
/// where it has few.
constexpr float kRegularization = 0.2F;
/// The number of Jacobi iterations. It trades time against how closely the fit is reached.
constexpr int kQuickSweeps = 4;
constexpr int kThoroughSweeps = 40;
/// The factor on each iteration but the first. The equations' eigenvalues lie between a fifth of
/// their row sums and all of them.
constexpr float kOverRelaxation = 1.6F;

/// The number of passes over the outliers, whose corrections disturb each other.
constexpr int kOutlierPasses = 3;

/// Adds `step` to a value, within the channel's range.
void shift(Array& array, Index vertex, const Channel& channel, double step) {
  array.set(vertex, channel.component,
            std::clamp(array.get(vertex, channel.component) + step, channel.range.low,
                       channel.range.high));
}

/// Solves the normal equations of the fit by Jacobi iteration, with the row sums as the diagonal.
/// The matrix is kept cell by cell, and serves all channels.
class Fitter {
 public:
  Fitter(const CellLocator& locator, std::span<const Index> free, std::span<const float> weights,
         const Correspondence& correspondence)
      : mesh_(locator.mesh()),
        stars_(locator.stars()),
        free_(free),
        weights_(weights),
        correspondence_(correspondence),
        samples_(groupIndices(weights.size(), mesh_.cells.size() + 1,
                              [&](Index sample) {
                                return std::min<std::size_t>(correspondence.ofPoints[sample].cell,
                                                             mesh_.cells.size());
                              })),
        matrices_(largeVector<CellMatrix>(mesh_.cells.size())) {
    std::vector<AtCorners> rowSums(matrices_.size());
    std::vector<AtCorners> counts(matrices_.size());
    parallelEach(matrices_.size(), [&](std::size_t cell) {
      for (const Index sample : samples_[cell]) {
        const AtCorners at = weightsOf(sample);
        for (int i = 0; i < 4; ++i) {
          rowSums[cell][i] += weights[sample] * at[i];
          counts[cell][i] += at[i];
          for (int j = 0; j < 4; ++j) matrices_[cell][i][j] += weights[sample] * at[i] * at[j];
        }
      }
    });
    rowSums_ = sumAtFree(rowSums);
    regularization_ = sumAtFree(counts);
    for (std::size_t i = 0; i < free.size(); ++i)
      regularization_[i] =
          regularization_[i] > 0 ? kRegularization * rowSums_[i] / regularization_[i] : 1;
  }

  /// What to add to each vertex's value, as a fraction of the range width.
  std::vector<float> corrections(const ArrayComparison<4>& comparison, const Channel& channel,
                                 int sweeps) const {
    std::vector<AtCorners> rightSides(matrices_.size());
    parallelEach(rightSides.size(), [&](std::size_t cell) {
      for (const Index sample : samples_[cell]) {
        const double residual = comparison.original(sample, channel.component) -
                                comparison.approximate(sample, channel.component);
        if (!std::isfinite(residual)) continue;
        const float weighted = weights_[sample] * static_cast<float>(residual / channel.rangeWidth);
        for (int i = 0; i < 4; ++i) rightSides[cell][i] += weighted * weightsOf(sample)[i];
      }
    });

    std::vector<float> correction(mesh_.points.size());
    std::vector<float> step(mesh_.points.size());
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      if (sweep > 0) subtractProduct(rightSides, step);
      const std::vector<float> left = sumAtFree(rightSides);
      for (std::size_t i = 0; i < free_.size(); ++i) {
        const Index vertex = free_[i];
        step[vertex] = (sweep == 0 ? 1 : kOverRelaxation) *
                       (left[i] - regularization_[i] * correction[vertex]) /
                       (rowSums_[i] + regularization_[i]);
        correction[vertex] += step[vertex];
      }
    }
    return correction;
  }

  /// Lowers the few errors that least squares leave far above the rest. That costs the mean little.
  void lowerOutliers(const ArrayComparison<4>& comparison, const Channel& channel,
                     Array& array) const {
    const auto residualOf = [&](Index sample) {
      if (correspondence_.ofPoints[sample].cell == kNone) return 0.0;
      const double residual = comparison.original(sample, channel.component) -
                              comparison.approximate(sample, channel.component);
      return std::isfinite(residual) ? residual : 0;
    };
    const ResidualOutliers outliers = findOutliers(weights_.size(), residualOf);
    std::vector<Residual> nearby;
    for (int pass = 0; pass < kOutlierPasses; ++pass) {
      for (const Index outlier : outliers.samples) {
        for (const Index vertex : mesh_.cells[correspondence_.ofPoints[outlier].cell]) {
          if (std::abs(residualOf(outlier)) <= outliers.floor ||
              !std::ranges::binary_search(free_, vertex))
            continue;
          nearby.clear();
          for (const Index corner : stars_[vertex]) {
            for (const Index sample : samples_[corner / 4])
              nearby.push_back(
                  {residualOf(sample), correspondence_.ofPoints[sample].weights[corner % 4]});
          }
          shift(array, vertex, channel, stepTowards(outliers.floor, nearby));
        }
      }
    }
  }

 private:
  AtCorners weightsOf(Index sample) const {
    AtCorners weights{};
    for (int i = 0; i < 4; ++i)
      weights[i] = static_cast<float>(correspondence_.ofPoints[sample].weights[i]);
    return weights;
  }

  /// For each free vertex, the sum of the values at its corners.
  std::vector<float> sumAtFree(std::span<const AtCorners> values) const {
    std::vector<float> sums(free_.size());
    parallelEach(sums.size(), [&](std::size_t i) {
      for (const Index corner : stars_[free_[i]]) sums[i] += values[corner / 4][corner % 4];
    });
    return sums;
  }

  /// Subtracts the matrix times `step` from the right-hand sides, which leaves their residuals.
  void subtractProduct(std::span<AtCorners> rightSides, std::span<const float> step) const {
    parallelEach(rightSides.size(), [&](std::size_t cell) {
      AtCorners left = rightSides[cell];
      for (int i = 0; i < 4; ++i) {
        for (int j = 0; j < 4; ++j) left[j] -= matrices_[cell][i][j] * step[mesh_.cells[cell][i]];
      }
      rightSides[cell] = left;
    });
  }

  const TetMesh& mesh_;
  const Groups& stars_;
  std::span<const Index> free_;
  std::span<const float> weights_;
  const Correspondence& correspondence_;
  Groups samples_;  ///< The original's vertices in each cell; those without a location come last.
  std::vector<CellMatrix> matrices_;
  std::vector<float> rowSums_;         ///< For each of `free_`.
  std::vector<float> regularization_;  ///< The regularization's weight, for each of `free_`.
};

/// Shortens a vector to `longest`. Clamping its components alone does not keep its magnitude in
/// range.
void limitLength(Array& array, Index vertex, double longest) {
  const double factor = longest / array.get(vertex, kMagnitude);
  if (!(factor < 1)) return;
  for (int i = 0; i < array.components; ++i) array.set(vertex, i, factor * array.get(vertex, i));
}

}  // namespace

void fitValues(TetMesh& mesh, const CellLocator& locator, std::span<const Index> free,
               const TetMesh& original, std::span<const float> weights,
               std::span<const Channel> channels, const Correspondence& correspondence,
               Effort effort) {
  std::vector<Channel> fitted(channels.begin(), channels.end());
  std::erase_if(fitted, [&](const Channel& channel) {
    const Array& array = mesh.arrays[channel.array];
    return array.isLabel || array.association == Association::Cells || channel.range.width() == 0;
  });
  if (fitted.empty() || free.empty()) return;

  const Fitter fitter(locator, free, weights, correspondence);
  parallelTasks(fitted.size(), [&](std::size_t i) {
    const Channel& channel = fitted[i];
    if (channel.component == kMagnitude) return;
    Array& array = mesh.arrays[channel.array];
    const ArrayComparison comparison(original.arrays[channel.array], mesh, array, correspondence);
    const auto corrections = fitter.corrections(
        comparison, channel, effort == Effort::Quick ? kQuickSweeps : kThoroughSweeps);
    for (const Index vertex : free)
      shift(array, vertex, channel, channel.rangeWidth * corrections[vertex]);
    fitter.lowerOutliers(comparison, channel, array);
  });
  for (const Channel& channel : fitted) {
    if (channel.component != kMagnitude) continue;
    for (const Index vertex : free)
      limitLength(mesh.arrays[channel.array], vertex, channel.range.high);
  }
}

}  // namespace tetrascope
