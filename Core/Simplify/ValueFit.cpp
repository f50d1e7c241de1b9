#include "Core/Simplify/ValueFit.h"

#include <algorithm>

#include "Core/Base/Parallel.h"
#include "Core/Simplify/ResidualOutliers.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

using AtCorners = std::array<float, 4>;

/// The normal equations' share from one cell.
using CellMatrix = std::array<AtCorners, 4>;

/// A vertex's present value counts as so many samples, or it would go wild where it has few.
constexpr float kInertia = 0.2F;
constexpr int kSweeps = 4;
/// The equations' eigenvalues lie between a fifth of their row sums and all of them.
constexpr float kOverRelaxation = 1.6F;

constexpr int kShavings = 3;

void shift(Array& array, Index vertex, const Channel& channel, double step) {
  array.set(vertex, channel.component,
            std::clamp(array.get(vertex, channel.component) + step, channel.range.low,
                       channel.range.high));
}

class Fitter {
 public:
  Fitter(const CellLocator& locator, std::span<const Index> free, std::span<const float> weights,
         const Correspondence& places)
      : mesh_(locator.mesh()),
        stars_(locator.stars()),
        free_(free),
        weights_(weights),
        places_(places),
        samples_(groupIndices(weights.size(), mesh_.cells.size() + 1,
                              [&](Index sample) {
                                return std::min<std::size_t>(places.ofPoints[sample].cell,
                                                             mesh_.cells.size());
                              })),
        matrices_(largeVector<CellMatrix>(mesh_.cells.size())) {
    std::vector<AtCorners> shares(matrices_.size());
    std::vector<AtCorners> counts(matrices_.size());
    parallelEach(matrices_.size(), [&](std::size_t cell) {
      for (const Index sample : samples_[cell]) {
        const AtCorners at = weightsOf(sample);
        for (int i = 0; i < 4; ++i) {
          shares[cell][i] += weights[sample] * at[i];
          counts[cell][i] += at[i];
          for (int j = 0; j < 4; ++j) matrices_[cell][i][j] += weights[sample] * at[i] * at[j];
        }
      }
    });
    rowSums_ = sumAtFree(shares);
    inertia_ = sumAtFree(counts);
    for (std::size_t i = 0; i < free.size(); ++i)
      inertia_[i] = inertia_[i] > 0 ? kInertia * rowSums_[i] / inertia_[i] : 1;
  }

  /// What to add to each vertex's value, in units of the channel's span.
  std::vector<float> corrections(const ArrayComparison<4>& comparison,
                                 const Channel& channel) const {
    std::vector<AtCorners> pulls(matrices_.size());
    parallelEach(pulls.size(), [&](std::size_t cell) {
      for (const Index sample : samples_[cell]) {
        const double residual = comparison.original(sample, channel.component) -
                                comparison.approximate(sample, channel.component);
        if (!std::isfinite(residual)) continue;
        const float pull = weights_[sample] * static_cast<float>(residual / channel.rangeWidth);
        for (int i = 0; i < 4; ++i) pulls[cell][i] += pull * weightsOf(sample)[i];
      }
    });

    std::vector<float> correction(mesh_.points.size());
    std::vector<float> step(mesh_.points.size());
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      if (sweep > 0) relieve(pulls, step);
      const std::vector<float> left = sumAtFree(pulls);
      for (std::size_t i = 0; i < free_.size(); ++i) {
        const Index vertex = free_[i];
        step[vertex] = (sweep == 0 ? 1 : kOverRelaxation) *
                       (left[i] - inertia_[i] * correction[vertex]) / (rowSums_[i] + inertia_[i]);
        correction[vertex] += step[vertex];
      }
    }
    return correction;
  }

  /// Least squares leave a few errors far above the rest. Lowering those costs the mean little.
  void shavePeaks(const ArrayComparison<4>& comparison, const Channel& channel,
                  Array& array) const {
    const auto residualOf = [&](Index sample) {
      if (places_.ofPoints[sample].cell == kNone) return 0.0;
      const double residual = comparison.original(sample, channel.component) -
                              comparison.approximate(sample, channel.component);
      return std::isfinite(residual) ? residual : 0;
    };
    const ResidualOutliers outliers = findOutliers(weights_.size(), residualOf);
    std::vector<Residual> nearby;
    for (int pass = 0; pass < kShavings; ++pass) {
      for (const Index peak : outliers.samples) {
        for (const Index vertex : mesh_.cells[places_.ofPoints[peak].cell]) {
          if (std::abs(residualOf(peak)) <= outliers.floor ||
              !std::ranges::binary_search(free_, vertex))
            continue;
          nearby.clear();
          for (const Index corner : stars_[vertex]) {
            for (const Index sample : samples_[corner / 4])
              nearby.push_back({residualOf(sample), places_.ofPoints[sample].weights[corner % 4]});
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
      weights[i] = static_cast<float>(places_.ofPoints[sample].weights[i]);
    return weights;
  }

  std::vector<float> sumAtFree(std::span<const AtCorners> values) const {
    std::vector<float> sums(free_.size());
    parallelEach(sums.size(), [&](std::size_t i) {
      for (const Index corner : stars_[free_[i]]) sums[i] += values[corner / 4][corner % 4];
    });
    return sums;
  }

  /// Takes from the pulls what a step of the values has met of them.
  void relieve(std::span<AtCorners> pulls, std::span<const float> step) const {
    parallelEach(pulls.size(), [&](std::size_t cell) {
      AtCorners left = pulls[cell];
      for (int i = 0; i < 4; ++i) {
        for (int j = 0; j < 4; ++j) left[j] -= matrices_[cell][i][j] * step[mesh_.cells[cell][i]];
      }
      pulls[cell] = left;
    });
  }

  const TetMesh& mesh_;
  const Groups& stars_;
  std::span<const Index> free_;
  std::span<const float> weights_;
  const Correspondence& places_;
  Groups samples_;  ///< By cell.
  std::vector<CellMatrix> matrices_;
  std::vector<float> rowSums_;  ///< These two are in the order of `free_`.
  std::vector<float> inertia_;
};

void limitLength(Array& array, Index vertex, double longest) {
  const double factor = longest / array.get(vertex, kMagnitude);
  if (!(factor < 1)) return;
  for (int i = 0; i < array.components; ++i) array.set(vertex, i, factor * array.get(vertex, i));
}

}  // namespace

void fitValues(TetMesh& mesh, const CellLocator& locator, std::span<const Index> free,
               const TetMesh& original, std::span<const float> weights,
               std::span<const Channel> channels, const Correspondence& places) {
  std::vector<Channel> fitted(channels.begin(), channels.end());
  std::erase_if(fitted, [&](const Channel& channel) {
    const Array& array = mesh.arrays[channel.array];
    return array.isLabel || array.association == Association::Cells || channel.range.width() == 0;
  });
  if (fitted.empty() || free.empty()) return;

  const Fitter fitter(locator, free, weights, places);
  parallelTasks(fitted.size(), [&](std::size_t i) {
    const Channel& channel = fitted[i];
    if (channel.component == kMagnitude) return;
    Array& array = mesh.arrays[channel.array];
    const ArrayComparison comparison(original.arrays[channel.array], mesh, array, places);
    const auto corrections = fitter.corrections(comparison, channel);
    for (const Index vertex : free)
      shift(array, vertex, channel, channel.rangeWidth * corrections[vertex]);
    fitter.shavePeaks(comparison, channel, array);
  });
  for (const Channel& channel : fitted) {
    if (channel.component != kMagnitude) continue;
    for (const Index vertex : free)
      limitLength(mesh.arrays[channel.array], vertex, channel.range.high);
  }
}

}  // namespace tetrascope
