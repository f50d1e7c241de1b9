#pragma once

#include <functional>
#include <span>
#include <vector>

#include "Core/Base/Index.h"

namespace tetrascope {

struct ResidualOutliers {
  std::vector<Index> samples;  ///< The worst first.
  double floor = 0;            ///< The size of residual that they should come down to.
};

/// The few samples whose residuals stand out.
ResidualOutliers findOutliers(std::size_t count, const std::function<double(Index)>& residualOf);

struct Residual {
  double size;
  double weight;  ///< By how much a unit step of one vertex's value lowers it.
};

/// A step of that value that brings the residuals towards `floor`, and never raises the largest.
double stepTowards(double floor, std::span<const Residual> residuals);

}  // namespace tetrascope
