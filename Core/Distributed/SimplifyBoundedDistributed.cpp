#include "Core/Distributed/SimplifyBoundedDistributed.h"

#include "Core/Base/StallCounter.h"
#include "Core/Distributed/DistributedCoarsener.h"
#include "Core/Simplify/Bounded/BoundedCoarsener.h"
#include "Core/Simplify/Bounded/ProveBounds.h"

namespace tetrascope {
namespace {

/// The first stages are quick: they skip the slow last rounds, which the next migration would undo.
/// They give way to thorough stages when one removes at most one cell in so many.
constexpr std::size_t kQuickStallOneIn = 8;

/// A thorough stage stalls if it removes at most one cell in so many.
constexpr std::size_t kThoroughStallOneIn = 40;

/// With fewer cells, most of a rank's lie at borders and one migration may free none of them, so
/// several stalls are allowed.
constexpr std::size_t kFewCellsPerRank = 2000;
constexpr std::size_t kMaxStallsWithFewCells = 3;

/// Borders that hold back at most one cell in so many are not worth a migration.
constexpr std::size_t kNegligibleOneIn = 50;

/// Whether freeing the borders once more would pay, after a stage that began with `before` cells.
bool isMigrationWorthwhile(DistributedCoarsener& distributed, std::size_t before, bool thorough,
                           const StallCounter& stalls) {
  if (before < kFewCellsPerRank * distributed.options().comm->size())
    return stalls.count() < kMaxStallsWithFewCells;
  if (stalls.count() > 0) return false;
  const std::size_t after = distributed.coarsener().allReduceCellCount();
  return !thorough || distributed.cellsHeldByBorders(before, after) > after / kNegligibleOneIn;
}

/// Coarsens in stages, and migrates the borders between them. The boundary may move by `distance`,
/// a length. Returns a bound on how far it has moved.
double coarsenInStages(DistributedCoarsener& distributed, const BoundedOptions& options,
                       double error, std::size_t target, double distance,
                       const Progress& progress) {
  double moved = 0;
  StallCounter stalls;
  bool thorough = false;
  // Each stage's BoundedCoarsener is destroyed before the migration, which needs its memory.
  for (int migrations = 0;; ++migrations, distributed.migrateBorders()) {
    // Each stage may use half of the distance that is left.
    const CellLocator original(distributed.original());
    BoundedFields fields = boundedFieldsOf(original, distributed.options(), options);
    setLimits(fields, error, options);
    BoundedCoarsener bounded(distributed.coarsener(), fields, options.strategy,
                             (distance - moved) / 2);
    const Progress stage =
        progress.part(thorough ? 1 : (migrations == 0 ? 0 : 0.5), thorough ? 1 : 0.5);
    const std::size_t before = distributed.coarsener().allReduceCellCount();
    bounded.coarsen(thorough ? target : distributed.goalBeforeMigration(target), thorough, stage);
    const std::size_t after = distributed.coarsener().allReduceCellCount();
    if (thorough) {
      stalls.record(before, after, before / kThoroughStallOneIn);
    } else if (migrations > 0 && before - after <= before / kQuickStallOneIn) {
      thorough = true;
      bounded.coarsen(target, true, progress.part(0.5, 1));
    }
    moved += bounded.allReduceDistanceMoved();
    if (!isMigrationWorthwhile(distributed, before, thorough, stalls)) return moved;
  }
}

}  // namespace

std::vector<BoundedLevel> simplifyBoundedDistributed(const Communicator& comm, TetMesh partition,
                                                     const std::string& blockIdName,
                                                     const BoundedOptions& options,
                                                     const Progress& progress) {
  checkBoundedOptions(options);
  if (!comm.allReduceOr(!partition.cells.empty())) return simplifyBounded(partition, options);
  const std::size_t target =
      comm.allReduceSum(targetCellCount(partition.cells.size(), options.reduction));
  if (hasSamples(partition) && !options.errors.empty())
    insertCentresBeyondLimits(partition, options, comm);
  CollapseOptions collapse = collapseOptionsFor(options);
  collapse.comm = &comm;
  DistributedCoarsener distributed(std::move(partition), blockIdName, collapse,
                                   kBoundedSegmentSize);
  const double diagonal = 1 / UnitFrame(distributed.options().globalMesh->box).scale;
  double moved = 0;
  return makeLevels(options, progress, [&](double error, const Progress& step) {
    moved += coarsenInStages(distributed, options, error, target,
                             allowedDistance(options, diagonal) - moved, step.part(0, 0.9));
    const auto snapshot = distributed.snapshot(step.part(0.9, 0.93));
    BoundedLevel level;
    const CellLocator original(distributed.original());
    BoundedFields fields = boundedFieldsOf(original, distributed.options(), options);
    setLimits(fields, error, options);
    proveBounds(fields, distributed.coarsener(), options.units, *snapshot, level,
                step.part(0.93, 1));
    static_cast<SimplifyResult&>(level) = {distributed.resultOf(*snapshot), target};
    level.distanceBound = moved / diagonal + kDistanceSlack / 2;
    return level;
  });
}

}  // namespace tetrascope
