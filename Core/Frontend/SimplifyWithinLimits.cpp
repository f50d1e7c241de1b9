#include "Core/Frontend/SimplifyWithinLimits.h"

#include "Core/Distributed/SimplifyBoundedDistributed.h"
#include "Core/Frontend/ErrorBudget.h"

namespace tetrascope {
namespace {

bool isBounded(const std::string& name, std::span<const ArrayInfo> arrays,
               std::span<const std::string> chosen) {
  return !name.empty() && std::ranges::any_of(findArrays(arrays, chosen), [&](std::size_t array) {
    return arrays[array].name == name;
  });
}

/// Makes a level's bounds refer to the user's original rather than to the input.
void addCarriedErrors(const ErrorBudget& budget, BoundedLevel& level) {
  budget.addTo(level.bounds);
  level.distanceBound = chainedDistance(budget.carried().distanceBound(), level.distanceBound);
  const double extra = budget.inherited() + budget.rounding();
  Array& ofCells = level.mesh.arrays.back();
  for (std::size_t cell = 0; extra > 0 && cell < ofCells.size(); ++cell)
    ofCells.set(cell, 0, ofCells.get(cell, 0) + extra);
}

/// `hasCellValues` says whether constant cell values were among the bounded arrays.
void explain(const PreparedVolume& source, std::span<const BoundedLevel> levels,
             double targetReduction, bool hasCellValues) {
  const Messages& messages = source.messages();
  const std::size_t cells = source.comm().allReduceSum(levels.back().mesh.cells.size());
  source.warnIfLarger(messages, cells,
                      hasCellValues ? "Constant cell values keep all their steps. Set CellValues "
                                      "to \"Linear\", or raise MaximumError."
                                    : "Raise MaximumError or MaximumDistance, bound fewer Arrays, "
                                      "or store the input itself in a lossy .tetlod.");
  if (levels[0].centresBeyondLimit > 0)
    messages.warn(
        "The limit is exceeded at " + std::to_string(levels[0].centresBeyondLimit) +
        " cell centres, which lie in flat or overlapping cells. ErrorBound includes them.");
  if (levels.back().centresOutside > 0)
    messages.note(
        std::to_string(levels.back().centresOutside) +
        " cell centres lie outside the result, and its errors and bounds are those at the others.");
  if (targetReduction == 1 || cells == 0) return;
  if (cells > levels.back().targetCells) {
    messages.warn("MaximumError and MaximumDistance stopped the work at " + std::to_string(cells) +
                  " tetrahedra, before TargetReduction was reached.");
  } else {
    messages.note("TargetReduction stopped the work at " + std::to_string(cells) +
                  " tetrahedra, within MaximumError.");
  }
}

}  // namespace

std::vector<BoundedLevel> simplifyWithinLimits(PreparedVolume& source, const CarriedErrors& carried,
                                               BoundedRequest request, const Progress& progress) {
  const Messages& messages = source.messages();
  BoundedOptions& options = request.options;
  const double targetReduction = std::exchange(options.reduction, source.reduction());
  const double tightest = options.errors[0];
  options.patchArray = source.patchArray();
  const ErrorBudget budget(messages, carried, source.mesh.arrays, options.arrays,
                           {tightest, options.units, request.arrayErrors}, options.units,
                           source.comm(), source.weldBounds());
  const double spent = budget.rounding() + (request.includesCarried ? budget.inherited() : 0);
  for (double& error : options.errors) error = remainingLimit(error, spent);
  options.ownLimits = budget.ownLimits(request.includesCarried);
  if (tightest > 0 && spent > tightest)
    messages.warn(
        "MaximumError cannot be reached: the finest cut of the hierarchy that fits in memory has "
        "a larger bound. ErrorBound includes it.");
  // A detected array that is to be bounded must get its bound, which keeps its steps anyway.
  if (!isBounded(request.detectedRegions, source.mesh.arrayInfos(), options.arrays))
    options.regionArray = request.detectedRegions;
  const bool hasCellValues = !source.hasFittedArrays() && source.hasCellValues(options.arrays);
  std::vector<BoundedLevel> levels =
      source.comm().isSingleRank()
          ? simplifyBounded(source.mesh, options, progress)
          : simplifyBoundedDistributed(source.comm(), std::move(source.mesh),
                                       source.blockIdName().value_or(""), options, progress);
  for (BoundedLevel& level : levels) addCarriedErrors(budget, level);
  budget.explain(levels[0].bounds);
  explain(source, levels, targetReduction, hasCellValues);
  return levels;
}

void addBounds(const BoundedLevel& level, const CarriedErrors& carried, const Communicator& comm,
               Metrics& metrics) {
  metrics.addBounds(level.mesh.arrayInfos(), level.bounds)
      .add("DistanceBound", level.distanceBound);
  metrics.addCoverage(comm.allReduceSum(level.mesh.cells.size()), carried.bounds());
}

}  // namespace tetrascope
