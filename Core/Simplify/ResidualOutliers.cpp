#include "Core/Simplify/ResidualOutliers.h"

#include <algorithm>
#include <cmath>

#include "Core/Base/Parallel.h"

namespace tetrascope {

ResidualOutliers findOutliers(std::size_t count, const std::function<double(Index)>& residualOf) {
  // An outlier exceeds this fraction of the largest residual. Their number is capped too, since
  // lowering each one takes time and raises the mean error.
  constexpr double kFloor = 0.6;
  constexpr std::size_t kBaseCount = 16;
  constexpr std::size_t kOutlierOneIn = 2000;
  const std::size_t maxCount = kBaseCount + count / kOutlierOneIn;
  std::vector<double> sizes(count);
  parallelEach(count,
               [&](std::size_t i) { sizes[i] = std::abs(residualOf(static_cast<Index>(i))); });
  ResidualOutliers outliers{{}, count == 0 ? 0 : kFloor * std::ranges::max(sizes)};
  for (Index sample = 0; sample < count; ++sample) {
    if (sizes[sample] > outliers.floor) outliers.samples.push_back(sample);
  }
  std::ranges::stable_sort(outliers.samples, std::greater(),
                           [&](Index sample) { return sizes[sample]; });
  if (outliers.samples.size() > maxCount) {
    outliers.floor = sizes[outliers.samples[maxCount]];
    outliers.samples.resize(maxCount);
  }
  return outliers;
}

double stepTowards(double floor, std::span<const Residual> residuals) {
  // The line search gives up after so many halvings of the step.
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
