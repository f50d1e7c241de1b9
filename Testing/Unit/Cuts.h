#pragma once

#include "Core/Hierarchy/Cut.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {

inline Cut randomCut(const Hierarchy& hierarchy, Random& random) {
  CutGoal goal;
  for (const PatchInfo& patch : hierarchy.patches) {
    goal.errors.push_back(uniform(random));
    goal.costs.push_back(patch.cellCount);
  }
  goal.budget = static_cast<std::size_t>(
      uniform(random) * static_cast<double>(hierarchy.cellCount(hierarchy.finestPatches())));
  return chooseCut(hierarchy, goal);
}

}  // namespace tetrascope::testing
