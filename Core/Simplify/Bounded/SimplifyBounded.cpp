#include "Core/Simplify/Bounded/SimplifyBounded.h"

#include <algorithm>

#include "Core/Simplify/Bounded/EdgeFlips.h"
#include "Core/Simplify/Bounded/Promise.h"
#include "Core/Simplify/Bounded/Proof.h"
#include "Core/Simplify/SharedCoarsener.h"
#include "Core/Support/Error.h"

namespace tetrascope {
namespace {

constexpr std::size_t kSegmentSize = 16384;

/// At most. A segment that went further would fan out from its locked seams.
constexpr std::size_t kReductionPerRound = 10;

/// In diagonals, for the rounding in measuring a distance.
constexpr double kDistanceSlack = 1e-12;

CollapseOptions collapseOptions(const BoundedOptions& options) {
  CollapseOptions collapse;
  collapse.arrays = options.arrays;
  collapse.regionArray = options.regionArray;
  collapse.placement = Placement::Endpoint;
  collapse.order = options.strategy == Strategy::Sweep ? Order::Sweep : Order::GlobalQueue;
  collapse.wholeCells = options.wholeCells;
  // The count ends where no valid collapse is left within the bound. Evenly spread vertices and
  // thinner cells leave more of them.
  collapse.meanCost = true;
  collapse.goodShape = 1e-6;
  collapse.distributionWeight = 100;
  return collapse;
}

/// Drives a coarsener within the options' error.
class Simplifier {
 public:
  /// The surface may move by `distance`, a length.
  Simplifier(const TetMesh& mesh, Coarsener& coarsener, const CollapseOptions& collapse,
             const BoundedOptions& options, double distance)
      : coarsener_(coarsener),
        collapse_(collapse),
        options_(options),
        tree_(mesh, steeringChannels(mesh, collapse)),
        promise_(tree_, distance) {
    coarsener_.setReferee([this] { return promise_.newReferee(); });
  }

  double distanceMoved() const { return collapse_.team->largest(promise_.distanceBound()); }

  const FieldTree& tree() const { return tree_; }

  /// Unless it is `thorough`, it stops at the first round that gains little.
  void coarsen(double error, std::size_t target, bool thorough, const Progress& progress) {
    // Each round tries every edge again. It is worth its time if one cell in so many goes.
    const std::size_t leastGain = options_.strategy == Strategy::Sweep ? 15 : 300;
    bool slowing = false;
    for (std::size_t stalls = 0, rounds = 0;
         cellCount() > target && stalls < patience() && (thorough || !slowing); ++rounds) {
      const std::size_t before = cellCount();
      const double done = 1 - std::pow(0.7, rounds);
      promise_.begin(limitsOf(tree_.fields(), error, options_.units));
      coarsener_.setSegmentSize(
          std::clamp(coarsener_.tets().size() / 4, kSegmentSize / 4, kSegmentSize));
      if (slowing) flipEdges(coarsener_, promise_, progress.part(done, done));
      coarsener_.split();
      const std::size_t goal =
          cellCount() - coarsener_.fairShareOf(cellCount() - cellCount() / kReductionPerRound);
      coarsener_.coarsen(std::max(target, goal), progress.part(done, 0.3 + 0.7 * done));
      stalls = before - cellCount() <= before / leastGain ? stalls + 1 : 0;
      slowing = before - cellCount() <= before / 10;
    }
  }

 private:
  std::size_t cellCount() const { return coarsener_.wholeCellCount(); }

  /// How many rounds in a row may gain next to nothing. With few cells left, rounds are cheap and
  /// one lucky flip counts.
  std::size_t patience() const { return std::clamp<std::size_t>(3000 / cellCount(), 2, 20); }

  Coarsener& coarsener_;
  const CollapseOptions& collapse_;
  const BoundedOptions& options_;
  FieldTree tree_;
  Promise promise_;
};

void check(const BoundedOptions& options) {
  for (const double error : options.errors) checkAmount("MaximumError", error);
  checkAmount("MaximumDistance", options.distance);
  if (!std::ranges::is_sorted(options.errors)) throw Error("The levels' errors must ascend.");
}

double lengthAllowed(const BoundedOptions& options, double diagonal) {
  return std::max(0.0, options.distance - kDistanceSlack) * diagonal;
}

/// Calls `make(error, progress)` for each level.
template <class Make>
std::vector<BoundedLevel> eachLevel(const BoundedOptions& options, const Progress& progress,
                                    Make make) {
  std::vector<BoundedLevel> levels;
  const auto count = static_cast<double>(options.errors.size());
  for (const double error : options.errors) {
    const auto number = static_cast<double>(levels.size());
    levels.push_back(make(error, progress.part(number / count, (number + 1) / count)));
  }
  return levels;
}

std::vector<BoundedLevel> simplifyWelded(const TetMesh& mesh, const Seams& seams,
                                         const BoundedOptions& options, const Progress& progress) {
  const std::size_t target = targetCellCount(mesh.cells.size(), options.reduction);
  const double diagonal = 1 / UnitFrame(boxAround(mesh.points)).scale;
  const CollapseOptions collapse = collapseOptions(options);
  const Locator original(mesh);
  Coarsener coarsener(original, seams, collapse, kSegmentSize);
  Simplifier simplifier(mesh, coarsener, collapse, options, lengthAllowed(options, diagonal));
  return eachLevel(options, progress, [&](double error, const Progress& own) {
    simplifier.coarsen(error, target, true, own.part(0, 0.9));
    const auto snapshot =
        takeSnapshot(coarsener, original, reportedChannels(mesh), nullptr, own.part(0.9, 0.93));
    BoundedLevel level;
    level.bounds = proveBounds(simplifier.tree(), coarsener, collapse, error, options.units,
                               *snapshot, own.part(0.93, 1));
    static_cast<SimplifyResult&>(level) = {resultOf(*snapshot, coarsener, mesh, seams), target};
    level.distanceBound = simplifier.distanceMoved() / diagonal + kDistanceSlack / 2;
    return level;
  });
}

/// Whether freeing the borders once more would pay, after a stage that began with `before` cells.
/// `stalls` counts the thorough stages in a row that gained little.
bool isShiftWorthwhile(SharedCoarsener& shared, std::size_t before, bool thorough, int stalls) {
  // With fewer, a rank's cells are mostly at borders, and one shift may free none of them.
  constexpr std::size_t kFewCellsPerRank = 2000;
  constexpr std::size_t kNegligible = 50;  // one cell in so many
  if (before < kFewCellsPerRank * shared.options().team->size()) return stalls < 3;
  if (stalls > 0) return false;
  const std::size_t after = shared.coarsener().wholeCellCount();
  return !thorough || shared.cellsHeldByBorders(before, after) > after / kNegligible;
}

/// With a shift of the borders between each two stages. Returns how far the surface has moved, of
/// the `distance` that it may.
double coarsenInStages(SharedCoarsener& shared, const BoundedOptions& options, double error,
                       std::size_t target, double distance, const Progress& progress) {
  double moved = 0;
  int stalls = 0;
  bool thorough = false;
  // A stage's simplifier is gone before the shift, which needs its memory.
  for (int shifts = 0;; ++shifts, shared.shiftBorders()) {
    // Each stage may use half of the distance that is left.
    Simplifier simplifier(shared.original(), shared.coarsener(), shared.options(), options,
                          (distance - moved) / 2);
    const Progress stage =
        progress.part(thorough ? 1 : (shifts == 0 ? 0 : 0.5), thorough ? 1 : 0.5);
    const std::size_t before = shared.coarsener().wholeCellCount();
    simplifier.coarsen(error, thorough ? target : shared.goalBeforeShift(target), thorough, stage);
    const std::size_t gain = before - shared.coarsener().wholeCellCount();
    const bool stalled = shifts > 0 && (thorough ? 25 : 8) * gain <= before;
    if (stalled && !thorough) simplifier.coarsen(error, target, true, progress.part(0.5, 1));
    moved += simplifier.distanceMoved();
    stalls = stalled && thorough ? stalls + 1 : 0;
    thorough |= stalled;
    if (!isShiftWorthwhile(shared, before, thorough, stalls)) return moved;
  }
}

}  // namespace

std::vector<BoundedLevel> simplifyBounded(const TetMesh& mesh, const BoundedOptions& options,
                                          const Progress& progress) {
  check(options);
  if (mesh.cells.empty()) {
    BoundedLevel empty;
    empty.mesh = mesh;
    empty.errors.resize(mesh.arrays.size());
    empty.mesh.arrays.emplace_back(ArrayInfo{"ErrorBound", Association::Cells}, 0);
    return {options.errors.size(), empty};
  }
  if (const auto welded = weldParts(mesh))
    return simplifyWelded(welded->mesh, welded->seams, options, progress);
  return simplifyWelded(mesh, {}, options, progress);
}

std::vector<BoundedLevel> simplifyBoundedTogether(const Team& team, TetMesh share,
                                                  const std::string& blockIdName,
                                                  const BoundedOptions& options,
                                                  const Progress& progress) {
  check(options);
  if (!team.any(!share.cells.empty())) return simplifyBounded(share, options);
  const std::size_t target = team.sum(targetCellCount(share.cells.size(), options.reduction));
  CollapseOptions collapse = collapseOptions(options);
  collapse.team = &team;
  SharedCoarsener shared(std::move(share), blockIdName, collapse, kSegmentSize);
  const double diagonal = 1 / UnitFrame(shared.options().whole->box).scale;
  double moved = 0;
  return eachLevel(options, progress, [&](double error, const Progress& own) {
    moved += coarsenInStages(shared, options, error, target,
                             lengthAllowed(options, diagonal) - moved, own.part(0, 0.9));
    const auto snapshot = shared.snapshot(own.part(0.9, 0.93));
    BoundedLevel level;
    level.bounds = proveBounds(
        {shared.original(), steeringChannels(shared.original(), shared.options())},
        shared.coarsener(), shared.options(), error, options.units, *snapshot, own.part(0.93, 1));
    static_cast<SimplifyResult&>(level) = {shared.resultOf(*snapshot), target};
    level.distanceBound = moved / diagonal + kDistanceSlack / 2;
    return level;
  });
}

}  // namespace tetrascope
