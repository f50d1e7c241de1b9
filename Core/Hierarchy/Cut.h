#pragma once

#include <functional>
#include <vector>

#include "Core/Hierarchy/Hierarchy.h"

namespace tetrascope {

/// Patches that together are one conforming mesh of the whole domain.
struct Cut {
  std::vector<Index> patches;  ///< Ascending.
  bool limitedByBudget = false;
};

/// What a cut should achieve, in terms that are the same for every use.
struct CutGoal {
  enum class Norm { Largest, Sum };

  std::vector<double>
      errors;                ///< One per patch. A patch with none is refined only for others' sake.
  std::vector<Index> costs;  ///< One per patch.
  Norm norm = Norm::Largest;
  double tolerance = 0;    ///< For that norm of the cut's errors.
  std::size_t budget = 0;  ///< For the sum of its costs. Only the coarsest cut may exceed it.
};

/// Refines from the coarsest mesh, where it helps most, until the goal is met or the budget spent.
Cut chooseCut(const Hierarchy& hierarchy, const CutGoal& goal);

/// For each patch, whether it or any part of the original that it may stand for passes `test`.
std::vector<bool> patchesThatMatter(const Hierarchy& hierarchy,
                                    const std::function<bool(const PatchInfo&)>& test);

/// One per array, over all the patches.
std::vector<ArrayError> errorsOf(const Hierarchy& hierarchy, std::span<const Index> patches);

}  // namespace tetrascope
