#pragma once

#include <functional>
#include <vector>

#include "Core/Hierarchy/Cut.h"
#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

/// A cut through the DAG: patches that together are one conforming mesh of the whole domain.
struct CutSelection {
  std::vector<Index> patches;    ///< Patch numbers, ascending.
  bool limitedByBudget = false;  ///< The budget refused a refinement, or is exceeded.
};

/// What a cut should achieve. The caller defines error and cost: PatchCut uses proven bounds and
/// cell counts, and ViewDependentPatchCut image errors and the cells that are drawn.
struct CutGoal {
  /// One per patch. A patch with error 0 is refined only if another's refinement forces it.
  std::vector<double> errors;
  std::vector<Index> costs;  ///< One per patch.
  Norm norm = Norm::Largest;
  /// Refinement stops once the `norm` of the cut's errors is at most this. With Norm::Sum, 0
  /// refines until no error is left.
  double tolerance = 0;
  /// The limit on the sum of the cut's costs. If the coarsest cut exceeds it, only refinements that
  /// add no cost are made.
  std::size_t budget = 0;
};

/// Selects a cut by greedy coarse-to-fine refinement of the multi-triangulation DAG (see
/// PatchHierarchy). It reads only the DAG and the patches' summaries, and no cells. A node is one
/// step of simplification: it consumed its finer input patches, and produced its coarser output
/// patches.
///
/// It starts from the coarsest mesh, in which no node is refined. A priority queue holds the
/// producers of the cut's patches. For Norm::Largest a node's priority is its patch's error; for
/// Norm::Sum it is the error of all its outputs per unit of cost that refining it adds.
///
/// Refining a node replaces its output patches by its finer input patches. All of the outputs must
/// be in the cut for that, so the unrefined nodes that consume them are refined with it, and so on
/// transitively. This closure is refined as a whole, or skipped if it would add cost beyond the
/// budget, so the cut is conforming after every step. The loop ends when the tolerance is met or
/// the queue is empty.
///
/// The result is every patch whose consumer is refined (or absent) and whose producer is not.
CutSelection selectCut(const PatchHierarchy& hierarchy, const CutGoal& goal);

/// Flags the patches that pass `test`, and all coarser patches that were simplified from one that
/// does. Simplification can remove a feature, such as an isovalue, from a coarse patch, and that
/// patch must still be refined to bring it back.
std::vector<bool> patchesThatMatter(const PatchHierarchy& hierarchy,
                                    const std::function<bool(const PatchInfo&)>& test);

/// The errors of the mesh that `patches` form, one per array: the largest of their bounds, and
/// their sampled errors pooled.
std::vector<ArrayError> errorsOf(const PatchHierarchy& hierarchy, std::span<const Index> patches);

}  // namespace tetrascope
