#pragma once

#include "Core/Hierarchy/Patches/CutSelection.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {

inline std::shared_ptr<const PatchHierarchy> asPatches(
    const std::shared_ptr<const Hierarchy>& hierarchy) {
  return std::dynamic_pointer_cast<const PatchHierarchy>(hierarchy);
}

inline CutSelection randomCut(const PatchHierarchy& hierarchy, Random& random) {
  CutGoal goal;
  for (const PatchInfo& patch : hierarchy.patches) {
    goal.errors.push_back(uniform(random));
    goal.costs.push_back(patch.cellCount);
  }
  goal.budget = static_cast<std::size_t>(
      uniform(random) * static_cast<double>(hierarchy.cellCount(hierarchy.finestPatches())));
  return selectCut(hierarchy, goal);
}

}  // namespace tetrascope::testing
