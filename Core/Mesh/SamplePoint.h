#pragma once

#include <algorithm>

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// Where a coarse cell takes its cell values from a finer mesh: a hair beside its centroid, which
/// in a regular grid often lies on a face. The vertices count in the order of their `ids`.
inline Vec3 samplePointOf(const Corners& corners, const Tet& ids) {
  constexpr Weights kWeights{0.250'031, 0.249'973, 0.250'009, 0.249'987};
  std::array<int, 4> slots{0, 1, 2, 3};
  std::ranges::sort(slots, {}, [&](int slot) { return ids[slot]; });
  return pointAt(
      Corners{corners[slots[0]], corners[slots[1]], corners[slots[2]], corners[slots[3]]},
      kWeights);
}

}  // namespace tetrascope
