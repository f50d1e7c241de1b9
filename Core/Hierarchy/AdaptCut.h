#pragma once

#include <optional>
#include <vector>

#include "Core/Hierarchy/Cut.h"

namespace tetrascope {

struct AdaptOptions {
  std::optional<std::size_t> array;  ///< Without one, the error applies to every steering array.
  double maximumError = 0;           ///< 0 asks for the original.
  bool errorIsFractionOfRange = true;
  std::size_t maximumTetrahedra = 1'000'000;
  Box region;  ///< If not empty, the error applies only in here.
  std::vector<double>
      isovalues;  ///< If any, it applies only where the array or its magnitude has one.
};

/// The coarsest cut whose proven bounds are within the error, or the best that the budget allows.
Cut adaptCut(const Hierarchy& hierarchy, const AdaptOptions& options);

}  // namespace tetrascope
