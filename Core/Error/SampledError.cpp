#include "Core/Error/SampledError.h"

#include "Core/Base/Parallel.h"

namespace tetrascope {

double withoutWeightNoise(double value, double truth, const Weights& weights,
                          std::span<const double> values) {
  const auto [low, high] = std::ranges::minmax(values);
  if (!(std::abs(value - truth) < 4 * kBarycentricTolerance * (high - low))) return value;
  const double base = values[std::ranges::max_element(weights) - weights.begin()];
  double rise = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::abs(weights[i]) > kBarycentricTolerance) rise += weights[i] * (values[i] - base);
  }
  return base + rise;
}

template <std::size_t N>
double ArrayComparison<N>::error(Index sample) const {
  const auto truth = [&](int component) { return original(sample, component); };
  if (original_.association == Association::Cells)
    return tupleError(original_.components, truth,
                      [&](int component) { return approximate(sample, component); });
  const Location& at = correspondence_.ofPoints[sample];
  return tupleError(original_.components, truth, [&](int component) {
    std::array<double, N> values{};
    for (std::size_t i = 0; i < N; ++i)
      values[i] = approximate_.get(mesh_.cells[at.cell][i], component);
    return withoutWeightNoise(interpolate(values, at.weights), truth(component), at.weights,
                              values);
  });
}

template <std::size_t N>
SampledError ArrayComparison<N>::sampledError() const {
  std::vector<SampledError> parts(chunkCount(original_.size()));
  parallelChunks(original_.size(), [&](std::size_t begin, std::size_t end) {
    SampledError part;
    for (auto sample = static_cast<Index>(begin); sample < end; ++sample) {
      if (correspondence_.cellOf(original_.association, sample) != kNone) part.add(error(sample));
    }
    parts[begin / kChunkSize] = part;
  });
  SampledError total;
  for (const SampledError& part : parts) total.add(part);
  return total;
}

template class ArrayComparison<3>;
template class ArrayComparison<4>;

}  // namespace tetrascope
