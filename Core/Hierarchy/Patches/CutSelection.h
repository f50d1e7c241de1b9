#pragma once

#include <functional>
#include <vector>

#include "Core/Hierarchy/Cut.h"
#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

/// Patches that together are one conforming mesh of the whole domain.
struct CutSelection {
  std::vector<Index> patches;  ///< Ascending.
  bool limitedByBudget = false;
};

/// What a cut should achieve, in terms that are the same for every use.
struct CutGoal {
  std::vector<double> errors;  ///< By patch. One with none is refined only for others' sake.
  std::vector<Index> costs;    ///< One per patch.
  Norm norm = Norm::Largest;
  double tolerance = 0;    ///< For that norm of the cut's errors.
  std::size_t budget = 0;  ///< For the sum of its costs. Only the coarsest cut may exceed it.
};

/// Refines from the coarsest mesh, where it helps most, until the goal is met or the budget spent.
CutSelection selectCut(const PatchHierarchy& hierarchy, const CutGoal& goal);

/// For each patch, whether it or any part of the original that it may stand for passes `test`.
std::vector<bool> patchesThatMatter(const PatchHierarchy& hierarchy,
                                    const std::function<bool(const PatchInfo&)>& test);

/// One per array, over all the patches.
std::vector<ArrayError> errorsOf(const PatchHierarchy& hierarchy, std::span<const Index> patches);

}  // namespace tetrascope
