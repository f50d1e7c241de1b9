#include "Core/OutOfCore/SimplifyOutOfCore.h"

#include "Core/Hierarchy/Patches/Assemble.h"
#include "Core/Hierarchy/Patches/CutSelection.h"
#include "Core/Simplify/Quadric/SimplifyVolume.h"

namespace tetrascope {
namespace {

/// A cut of at most `budget` cells, chosen to minimize the sum of the steering arrays' squared
/// errors.
CutSelection bestCut(const PatchHierarchy& hierarchy, std::size_t budget) {
  const std::vector<std::size_t> steering = findArrays(hierarchy.arrays, hierarchy.steeringArrays);
  CutGoal goal{{}, {}, Norm::Sum, 0, budget};
  for (const PatchInfo& patch : hierarchy.patches) {
    // The error is never zero, because the shape may differ where no value does.
    double sum = std::numeric_limits<double>::min();
    for (const std::size_t array : steering)
      sum += patch.errors[array].sampled.sumOfSquares /
             std::pow(hierarchy.channels[hierarchy.findChannel(array, 0)].rangeWidth, 2);
    goal.errors.push_back(patch.producer == kNone ? 0 : sum);
    goal.costs.push_back(patch.cellCount);
  }
  return selectCut(hierarchy, goal);
}

Domain domainOfOriginal(const Hierarchy& hierarchy, std::size_t cellsPerPiece) {
  Domain whole;
  const auto take = [&](const TetMesh& piece) {
    const Domain part = domainOf(piece);
    whole.volume += part.volume;
    append(whole.boundary, part.boundary);
    dropSeams(whole.boundary);
    dropUnusedPoints(whole.boundary);
  };
  hierarchy.forEachOriginalPiece(cellsPerPiece, take, {});
  return whole;
}

}  // namespace

OutOfCoreResult simplifyOutOfCore(const MeshPieces& pieces, const SizeTarget& size,
                                  const CollapseOptions& options, const Progress& progress) {
  // This throws for an invalid reduction now, rather than minutes later.
  targetCellCount(0, size.reductionOf(0));
  // The hierarchy and the last step may each change the volume by half of the limit.
  CollapseOptions halved = options;
  if (halved.maxVolumeChange < 1) halved.maxVolumeChange /= 2;
  const auto hierarchy =
      buildOutOfCore(pieces, {.collapse = halved, .proveBounds = false}, progress.part(0, 0.85));
  const std::size_t original = hierarchy->originalCellCount();
  const std::size_t target = targetCellCount(original, size.reductionOf(original));
  const CutSelection cut = bestCut(*hierarchy, std::max(target, 2 * pieces.cellsPerBrick));
  SimplifyResult result{
      {assemble(*hierarchy, cut.patches), std::vector<SampledError>(hierarchy->arrays.size())},
      target};
  if (const auto cells = static_cast<double>(result.mesh.cells.size());
      cells > static_cast<double>(target))
    result = simplifyVolume(result.mesh, 1 - static_cast<double>(target) / cells, halved,
                            progress.part(0.85, 1));
  const std::vector<ArrayError> before = errorsOf(*hierarchy, cut.patches);
  for (const std::size_t i : findArrays(hierarchy->arrays, {}))
    result.errors[i] =
        combineIndependent(result.errors[i], before[i].sampled, before[i].sampled.samples);
  const DomainChange change =
      compareDomains(domainOfOriginal(*hierarchy, pieces.cellsPerBrick), domainOf(result.mesh), {});
  return {std::move(result), change};
}

}  // namespace tetrascope
