#include "Core/Simplify/Peaks.h"

#include <algorithm>
#include <cmath>

#include "Core/Support/Parallel.h"

namespace tetrascope {

Peaks findPeaks(std::size_t count, const std::function<double(Index)>& residualOf) {
  constexpr double kFloor = 0.6;  // of the largest
  const std::size_t most = 16 + count / 2000;
  std::vector<double> sizes(count);
  parallelEach(count,
               [&](std::size_t i) { sizes[i] = std::abs(residualOf(static_cast<Index>(i))); });
  Peaks peaks{{}, count == 0 ? 0 : kFloor * std::ranges::max(sizes)};
  for (Index sample = 0; sample < count; ++sample) {
    if (sizes[sample] > peaks.floor) peaks.samples.push_back(sample);
  }
  std::ranges::stable_sort(peaks.samples, std::greater(),
                           [&](Index sample) { return sizes[sample]; });
  if (peaks.samples.size() > most) {
    peaks.floor = sizes[peaks.samples[most]];
    peaks.samples.resize(most);
  }
  return peaks;
}

double stepTowards(double floor, std::span<const Residual> residuals) {
  constexpr int kHalvings = 4;
  double pull = 0;
  double stiffness = 0;
  for (const auto& [size, weight] : residuals) {
    if (std::abs(size) <= floor) continue;
    pull += weight * (size - std::copysign(floor, size));
    stiffness += weight * weight;
  }
  const auto largestAfter = [&](double step) {
    double largest = 0;
    for (const auto& [size, weight] : residuals)
      largest = std::max(largest, std::abs(size - weight * step));
    return largest;
  };
  for (int halvings = 0; stiffness > 0 && halvings <= kHalvings; ++halvings) {
    const double step = std::ldexp(pull / stiffness, -halvings);
    if (largestAfter(step) < largestAfter(0)) return step;
  }
  return 0;
}

}  // namespace tetrascope
