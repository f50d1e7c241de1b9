#include "Core/Simplify/SimplifyVolume.h"

#include "Core/Simplify/Snapshot.h"
#include "Core/Support/Error.h"

namespace tetrascope {
namespace {

/// As large as stays in a core's cache: fewer seams mean less work in later rounds.
constexpr std::size_t kSegmentSize = 24576;

/// An excess of one cell in so many is too little to spread over further rounds.
constexpr std::size_t kSmallExcess = 8;

void coarsenTo(Coarsener& coarsener, std::size_t target, const Progress& progress) {
  const auto toRemove = static_cast<double>(coarsener.tets().size() - target);
  const auto done = [&](std::size_t cells) {
    return 1 - static_cast<double>(cells - std::min(cells, target)) / toRemove;
  };
  int stalls = 0;
  while (coarsener.tets().size() > target && stalls < 2 && coarsener.rounds() < kMostRounds) {
    const std::size_t before = coarsener.tets().size();
    coarsener.split();
    const std::size_t excess = before - target;
    const std::size_t goal =
        excess < target / kSmallExcess ? target : before - coarsener.fairShareOf(excess);
    coarsener.coarsen(goal, progress.part(done(before), done(goal)));
    const std::size_t after = coarsener.tets().size();
    stalls = after > goal && before - after <= before / 200 ? stalls + 1 : 0;
  }
}

SimplifyResult simplifyWelded(const TetMesh& mesh, const Seams& seams, double reduction,
                              const CollapseOptions& options, const Progress& progress) {
  SimplifyResult result;
  result.targetCells = static_cast<std::size_t>(
      std::llround((1 - reduction) * static_cast<double>(mesh.cells.size())));
  const Locator original(mesh);
  Coarsener coarsener(original, seams, options, kSegmentSize);
  coarsenTo(coarsener, result.targetCells, progress.part(0.1, 0.85));
  coarsener.finish();

  const std::vector<Channel> channels =
      channelsOf(mesh.arrays, findArrays(mesh.arrayInfos(), {}), Magnitudes::Include);
  const auto snapshot =
      takeSnapshot(coarsener, original, channels, nullptr, progress.part(0.85, 1));
  for (std::size_t i = 0; i < mesh.arrays.size(); ++i) {
    const ArrayComparison comparison(mesh.arrays[i], snapshot->mesh, snapshot->mesh.arrays[i],
                                     snapshot->places);
    result.errors.push_back(mesh.arrays[i].isLabel ? Deviation{} : comparison.deviation());
  }
  result.mesh = std::move(snapshot->mesh);
  if (!seams.partOfCell.empty()) {
    std::vector<Index> parts(result.mesh.cells.size());
    for (Index cell = 0; cell < parts.size(); ++cell)
      parts[cell] = seams.partOfCell[coarsener.ancestor(cell)];
    unweldParts(result.mesh, parts);
  }
  return result;
}

}  // namespace

SimplifyResult simplifyVolume(const TetMesh& mesh, double reduction, const CollapseOptions& options,
                              const Progress& progress) {
  if (!(reduction >= 0 && reduction <= 1)) throw Error("TargetReduction must lie between 0 and 1.");
  if (mesh.cells.empty()) return {mesh, std::vector<Deviation>(mesh.arrays.size())};
  if (const auto welded = weldParts(mesh))
    return simplifyWelded(welded->mesh, welded->seams, reduction, options, progress);
  return simplifyWelded(mesh, {}, reduction, options, progress);
}

}  // namespace tetrascope
