#include "Core/Simplify/ValueFit.h"

#include <algorithm>

#include "Core/Support/Parallel.h"

namespace tetrascope {
namespace {

/// The normal equations' share from one cell.
using CellMatrix = std::array<std::array<float, 4>, 4>;

/// A vertex's present value counts as so many samples, or it would go wild where it has few.
constexpr float kInertia = 0.2F;
constexpr int kSweeps = 4;
/// The equations' eigenvalues lie between a fifth of their row sums and all of them.
constexpr float kOverRelaxation = 1.6F;

class Fitter {
 public:
  Fitter(const TetMesh& mesh, std::span<const Index> free, std::span<const float> weights,
         const Correspondence& places)
      : mesh_(mesh),
        free_(free),
        weights_(weights),
        places_(places),
        matrices_(mesh.tets.size()),
        rowSums_(mesh.points.size()),
        inertia_(mesh.points.size()) {
    std::vector<float> counts(mesh.points.size());
    for (std::size_t sample = 0; sample < weights.size(); ++sample) {
      const Location& at = places.ofPoints[sample];
      if (at.cell == kNone) continue;
      for (int i = 0; i < 4; ++i) {
        const auto share = static_cast<float>(weights[sample] * at.weights[i]);
        rowSums_[mesh.tets[at.cell][i]] += share;
        counts[mesh.tets[at.cell][i]] += static_cast<float>(at.weights[i]);
        for (int j = 0; j < 4; ++j)
          matrices_[at.cell][i][j] += share * static_cast<float>(at.weights[j]);
      }
    }
    for (const Index vertex : free)
      inertia_[vertex] = counts[vertex] > 0 ? kInertia * rowSums_[vertex] / counts[vertex] : 1;
  }

  /// What to add to each vertex's value, in units of the channel's span.
  std::vector<float> corrections(const ArrayComparison& comparison, const Channel& channel) const {
    std::vector<float> residuals(weights_.size());
    parallelEach(residuals.size(), [&](std::size_t i) {
      const auto sample = static_cast<Index>(i);
      if (places_.ofPoints[sample].cell == kNone) return;
      const double residual = comparison.original(sample, channel.component) -
                              comparison.approximate(sample, channel.component);
      if (std::isfinite(residual))
        residuals[sample] = weights_[sample] * static_cast<float>(residual / channel.span);
    });
    std::vector<float> pull(mesh_.points.size());
    for (std::size_t sample = 0; sample < residuals.size(); ++sample) {
      if (residuals[sample] == 0) continue;
      const Location& at = places_.ofPoints[sample];
      for (int i = 0; i < 4; ++i)
        pull[mesh_.tets[at.cell][i]] += residuals[sample] * static_cast<float>(at.weights[i]);
    }

    std::vector<float> correction(mesh_.points.size());
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      const std::vector<float> left = sweep == 0 ? pull : remainder(pull, correction);
      const float step = sweep == 0 ? 1 : kOverRelaxation;
      for (const Index vertex : free_) {
        correction[vertex] += step * (left[vertex] - inertia_[vertex] * correction[vertex]) /
                              (rowSums_[vertex] + inertia_[vertex]);
      }
    }
    return correction;
  }

 private:
  std::vector<float> remainder(std::vector<float> pull,
                               const std::vector<float>& correction) const {
    for (std::size_t cell = 0; cell < matrices_.size(); ++cell) {
      const Tet& tet = mesh_.tets[cell];
      std::array<float, 4> product{};
      for (int i = 0; i < 4; ++i) {
        for (int j = 0; j < 4; ++j) product[j] += matrices_[cell][i][j] * correction[tet[i]];
      }
      for (int i = 0; i < 4; ++i) pull[tet[i]] -= product[i];
    }
    return pull;
  }

  const TetMesh& mesh_;
  std::span<const Index> free_;
  std::span<const float> weights_;
  const Correspondence& places_;
  std::vector<CellMatrix> matrices_;
  std::vector<float> rowSums_;
  std::vector<float> inertia_;
};

void limitLength(Array& array, Index vertex, double longest) {
  const double factor = longest / array.get(vertex, kMagnitude);
  if (!(factor < 1)) return;
  for (int i = 0; i < array.components; ++i) array.set(vertex, i, factor * array.get(vertex, i));
}

}  // namespace

void fitValues(TetMesh& mesh, std::span<const Index> free, const TetMesh& original,
               std::span<const float> weights, std::span<const Channel> channels,
               const Correspondence& places) {
  std::vector<Channel> fitted(channels.begin(), channels.end());
  std::erase_if(fitted, [&](const Channel& channel) {
    const Array& array = mesh.arrays[channel.array];
    return array.isLabel || array.association == Association::Cells || channel.range.width() == 0;
  });
  if (fitted.empty() || free.empty()) return;

  const Fitter fitter(mesh, free, weights, places);
  parallelTasks(fitted.size(), [&](std::size_t i) {
    const Channel& channel = fitted[i];
    if (channel.component == kMagnitude) return;
    Array& array = mesh.arrays[channel.array];
    const auto corrections =
        fitter.corrections({original.arrays[channel.array], mesh, array, places}, channel);
    for (const Index vertex : free) {
      const double value =
          array.get(vertex, channel.component) + channel.span * corrections[vertex];
      array.set(vertex, channel.component,
                std::clamp(value, channel.range.low, channel.range.high));
    }
  });
  for (const Channel& channel : fitted) {
    if (channel.component != kMagnitude) continue;
    for (const Index vertex : free)
      limitLength(mesh.arrays[channel.array], vertex, channel.range.high);
  }
}

}  // namespace tetrascope
