#pragma once

#include <functional>
#include <span>
#include <vector>

#include "Core/Base/Index.h"

namespace tetrascope {

/// The samples with the largest residuals after a least-squares fit.
struct ResidualOutliers {
  std::vector<Index> samples;  ///< The worst first.
  double floor = 0;            ///< The absolute residual that they should be brought down to.
};

/// Finds the few among `count` samples whose residuals stand out. `residualOf` is called from
/// several threads.
ResidualOutliers findOutliers(std::size_t count, const std::function<double(Index)>& residualOf);

/// One sample's residual, and how it depends on one vertex's value.
struct Residual {
  double size;    ///< Signed: the original's value minus the approximation's.
  double weight;  ///< How much it falls when the vertex's value rises by 1.
};

/// A change of the vertex's value that brings the residuals above `floor` towards it: a
/// least-squares step with backtracking. It is 0 unless it lowers the largest residual.
double stepTowards(double floor, std::span<const Residual> residuals);

}  // namespace tetrascope
