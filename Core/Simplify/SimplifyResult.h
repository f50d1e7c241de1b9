#pragma once

#include <vector>

#include "Core/Mesh/Correspondence.h"

namespace tetrascope {

template <std::size_t N>
struct Simplified {
  Mesh<N> mesh;
  std::vector<Deviation> errors;  ///< One per array, in its units; no samples for labels.
};

struct SimplifyResult : Simplified<4> {
  std::size_t targetCells = 0;  ///< `mesh` has more only if no collapse was left to make.
};

struct ArrayBound {
  std::size_t array = 0;
  double bound = 0;  ///< In the array's units.
};

}  // namespace tetrascope
