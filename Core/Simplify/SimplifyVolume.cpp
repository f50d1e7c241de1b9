#include "Core/Simplify/SimplifyVolume.h"

#include "Core/Simplify/SharedCoarsener.h"

namespace tetrascope {
namespace {

/// As large as stays in a core's cache: fewer seams mean less work in later rounds.
constexpr std::size_t kSegmentSize = 24576;

/// An excess of one cell in so many is too little to spread over further rounds.
constexpr std::size_t kSmallExcess = 8;

/// Aims at `target`, but starts no further round for an excess of `slack` cells.
void coarsenTo(Coarsener& coarsener, std::size_t target, const Progress& progress,
               std::size_t slack = 0) {
  const double toRemove =
      static_cast<double>(coarsener.wholeCellCount()) - static_cast<double>(target);
  const auto done = [&](std::size_t cells) {
    return 1 - static_cast<double>(cells - std::min(cells, target)) / toRemove;
  };
  int stalls = 0;
  while (coarsener.wholeCellCount() > target + slack && stalls < 2 &&
         coarsener.rounds() < kMostRounds) {
    const std::size_t before = coarsener.wholeCellCount();
    coarsener.split();
    const std::size_t excess = before - target;
    const std::size_t goal =
        excess < target / kSmallExcess ? target : before - coarsener.fairShareOf(excess);
    coarsener.coarsen(goal, progress.part(done(before), done(goal)));
    const std::size_t after = coarsener.wholeCellCount();
    stalls = after > goal && before - after <= before / 200 ? stalls + 1 : 0;
  }
}

SimplifyResult simplifyWelded(const TetMesh& mesh, const Seams& seams, std::size_t target,
                              const CollapseOptions& options, const Progress& progress) {
  const Locator original(mesh);
  Coarsener coarsener(original, seams, options, kSegmentSize);
  coarsenTo(coarsener, target, progress.part(0.1, 0.85));
  coarsener.finish();
  const auto snapshot =
      takeSnapshot(coarsener, original, reportedChannels(mesh), nullptr, progress.part(0.85, 1));
  return {resultOf(*snapshot, coarsener, mesh, seams), target};
}

}  // namespace

SimplifyResult simplifyVolume(const TetMesh& mesh, double reduction, const CollapseOptions& options,
                              const Progress& progress) {
  const std::size_t target = targetCellCount(mesh.cells.size(), reduction);
  if (mesh.cells.empty()) return {{mesh, std::vector<Deviation>(mesh.arrays.size())}};
  if (const auto welded = weldParts(mesh))
    return simplifyWelded(welded->mesh, welded->seams, target, options, progress);
  return simplifyWelded(mesh, {}, target, options, progress);
}

SimplifyResult simplifyTogether(TetMesh share, const std::string& blockIdName, double reduction,
                                const CollapseOptions& options, const Progress& progress) {
  constexpr int kMostShifts = 16;
  // One cell in so many.
  constexpr std::size_t kNegligible = 25;
  constexpr std::size_t kNearGoal = 4;
  if (!options.team->any(!share.cells.empty())) return simplifyVolume(share, reduction, options);
  const std::size_t target = options.team->sum(targetCellCount(share.cells.size(), reduction));
  SharedCoarsener shared(std::move(share), blockIdName, options, kSegmentSize);
  for (int shift = 0; shift < kMostShifts; ++shift) {
    const std::size_t cells = shared.coarsener().wholeCellCount();
    if (shared.cellsHeldByBorders(cells, target) <= (shift == 0 ? 0 : target / kNegligible)) break;
    const std::size_t goal = shared.goalBeforeShift(target);
    if (shift == 0) {
      coarsenTo(shared.coarsener(), goal, progress.part(0.1, 0.7), goal / kNearGoal);
    } else {
      coarsenTo(shared.coarsener(), std::min(goal, (cells + target) / 2), progress.part(0.7, 0.7));
    }
    shared.shiftBorders();
  }
  coarsenTo(shared.coarsener(), target, progress.part(0.7, 0.85));
  shared.coarsener().finish();
  return {shared.resultOf(*shared.snapshot(progress.part(0.85, 1))), target};
}

}  // namespace tetrascope
