#pragma once

#include <vector>

#include "Core/Error/SampledError.h"

namespace tetrascope {

template <std::size_t N>
struct Simplified {
  Mesh<N> mesh;
  std::vector<SampledError> errors;  ///< One per array, in its units; no samples for labels.
};

struct SimplifyResult : Simplified<4> {
  std::size_t targetCells = 0;  ///< `mesh` has more only if no collapse was left to make.
};

struct ArrayBound {
  std::size_t array = 0;
  double bound = 0;  ///< In the array's units.
};

}  // namespace tetrascope
