#include "Core/Distributed/SimplifyVolumeDistributed.h"

#include "Core/Distributed/DistributedCoarsener.h"
#include "Core/Simplify/Linear/RelocateVertices.h"
#include "Core/Simplify/Quadric/CoarsenToTarget.h"

namespace tetrascope {
namespace {

/// A few migrations free all borders of a sound mesh, so this only ends a loop that cannot.
constexpr int kMaxMigrations = 16;

/// Borders that hold back at most one cell in so many of the target are not worth a migration.
constexpr std::size_t kNegligibleOneIn = 25;

/// The first stage skips a last round that would remove at most one cell in so many, since the next
/// stage removes them anyway.
constexpr std::size_t kNearGoalOneIn = 4;

}  // namespace

SimplifyResult simplifyVolumeDistributed(TetMesh partition, const std::string& blockIdName,
                                         double reduction, const CollapseOptions& options,
                                         const Progress& progress) {
  if (!options.comm->allReduceOr(!partition.cells.empty()))
    return simplifyVolume(partition, reduction, options);
  const std::size_t target =
      options.comm->allReduceSum(targetCellCount(partition.cells.size(), reduction));
  DistributedCoarsener distributed(std::move(partition), blockIdName, options, kQuadricSegmentSize);
  for (int migrations = 0; migrations < kMaxMigrations; ++migrations) {
    const std::size_t cells = distributed.coarsener().allReduceCellCount();
    const std::size_t negligible = migrations == 0 ? 0 : target / kNegligibleOneIn;
    if (distributed.cellsHeldByBorders(cells, target) <= negligible) break;
    const std::size_t goal = distributed.goalBeforeMigration(target);
    if (migrations == 0) {
      coarsenToTarget(distributed.coarsener(), goal, progress.part(0.1, 0.7),
                      goal / kNearGoalOneIn);
    } else {
      coarsenToTarget(distributed.coarsener(), std::min(goal, (cells + target) / 2),
                      progress.part(0.7, 0.7));
    }
    distributed.migrateBorders();
  }
  coarsenToTarget(distributed.coarsener(), target, progress.part(0.7, 0.85));
  const KeptVertices kept =
      options.comm->allReduceSum(distributed.coarsener().allReduceCellCount() > target
                                     ? keptVerticesOf(distributed.coarsener())
                                     : KeptVertices());
  relocateVertices(
      distributed.coarsener(), [&] { return distributed.snapshot({}); }, progress.part(0.85, 0.85));
  distributed.coarsener().finish();
  const bool limitedByVolume =
      options.comm->allReduceOr(distributed.coarsener().isLimitedByVolume());
  return {distributed.resultOf(*distributed.snapshot(progress.part(0.85, 1))), target,
          limitedByVolume, kept};
}

}  // namespace tetrascope
