#include "Core/Simplify/Sampled/SimplifySampled.h"

#include "Core/Mesh/IndexArray.h"
#include "Core/Mesh/Regions.h"
#include "Core/Mesh/Weld.h"
#include "Core/Segment/Share.h"
#include "Core/Simplify/Options.h"
#include "Core/Simplify/Sampled/FilledValues.h"
#include "Core/Simplify/Sampled/Sampler.h"
#include "Core/Support/Error.h"

namespace tetrascope {
namespace {

/// By default the walls coarsen as much along each direction as the inside does.
double shareOfWalls(const Original& original, const VertexField& field, const Walls& walls,
                    std::size_t target, const SampledOptions& options) {
  if (options.boundaryReduction) return 1 - *options.boundaryReduction;
  constexpr double kAlongWalls = 2.0 / 3;
  if (options.limits) {
    const std::vector<std::uint8_t> all(original.mesh().points.size(), 1);
    const std::size_t kept =
        original.team().sum(sampleByOctree(original, field, all, *options.limits).size());
    return std::pow(
        static_cast<double>(kept) / static_cast<double>(original.team().sum(all.size())),
        kAlongWalls);
  }
  // In a thin body they would use up the target.
  const auto goal = static_cast<double>(target);
  const double inside =
      std::min(goal / 4, kCellsPerSample * static_cast<double>(walls.innerPoints()));
  const double triangles = 2 * (goal - inside) / kCellsPerWallPoint;
  return std::min(std::pow(1 - options.reduction, kAlongWalls),
                  triangles / static_cast<double>(walls.originalSize() + 1));
}

/// Tries other walls where those that were chosen here defeat TetGen or miss the target.
Filling fill(const Original& original, const VertexField& field, Walls& walls, std::size_t target,
             const SampledOptions& options, const Progress& progress) {
  constexpr double kCloseEnough = 0.05;
  double share = shareOfWalls(original, field, walls, target, options);
  for (int triesLeft = options.boundaryReduction ? 0 : 2;; --triesLeft) {
    const std::size_t before = walls.surface().cells.size();
    walls.simplify(std::min(share, 1.0), progress.part(0, 0.2));
    if (walls.surface().cells.empty()) throw Error("The input's cells enclose no volume.");
    if (walls.surface().cells.size() == before) triesLeft = 0;
    try {
      Sampler sampler(original, field, walls, options.seconds);
      if (options.limits) return sampler.fillWithin(*options.limits, progress.part(0.2, 1));
      Filling filling = sampler.fillTo(target, progress.part(0.2, 1));
      const double wanted =
          static_cast<double>(target) / static_cast<double>(filling.mesh.cells.size());
      if (triesLeft == 0 || std::abs(wanted - 1) < kCloseEnough) return filling;
      share *= wanted;
    } catch (const TetGenFailure&) {
      if (triesLeft == 0) throw;
      share *= 1.05;
    }
  }
}

SimplifyResult simplifyShare(const Original& original, std::span<const Index> regions,
                             std::span<const Index> partOfCell, const SampledOptions& options,
                             const Progress& progress) {
  const TetMesh& mesh = original.mesh();
  const Team& team = original.team();
  const std::size_t target = targetCellCount(team.sum(mesh.cells.size()), options.reduction);
  const std::vector<std::size_t> steering =
      steeringArrays(mesh, {.arrays = options.arrays, .regionArray = options.regionArray});
  const VertexField field(original, varyingChannels(team, mesh.arrays, steering));
  Walls walls(original, regions, steering);
  Filling filling = fill(original, field, walls, target, options, progress.part(0.05, 0.85));
  return {withValues(std::move(filling), original, field.order(), regions, partOfCell,
                     progress.part(0.85, 1)),
          target};
}

SimplifyResult simplifyWelded(const TetMesh& mesh, std::span<const Index> partOfCell,
                              const SampledOptions& options, const Progress& progress) {
  return simplifyShare(Original(mesh, kAlone), numberRegions(mesh, options.regionArray, partOfCell),
                       partOfCell, options, progress);
}

/// Pieces that touch or overlap without sharing their points cannot be filled together.
SimplifyResult simplifyPieces(const TetMesh& mesh, const Seams& seams,
                              const SampledOptions& options, const Progress& progress) {
  std::vector<Index> roots = connectedParts(mesh);
  const Groups pieces = groupIndices(mesh.cells.size(), roots.size(),
                                     [&](Index cell) { return roots[mesh.cells[cell][0]]; });
  if (seams.layerOfPoint.empty()) {
    try {
      return simplifyWelded(mesh, seams.partOfCell, options, progress);
    } catch (const TetGenFailure&) {
      if (pieces[roots[mesh.cells[0][0]]].size() == mesh.cells.size()) throw;
    }
  }
  SimplifyResult all{{extractCells(mesh, {}), std::vector<Deviation>(mesh.arrays.size())}};
  const auto share = [&](std::size_t piece) {
    return pieces.starts[piece] / static_cast<double>(mesh.cells.size());
  };
  for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
    if (pieces[piece].empty()) continue;
    std::vector<Index> parts;
    for (std::size_t i = 0; i < pieces[piece].size() && !seams.partOfCell.empty(); ++i)
      parts.push_back(seams.partOfCell[pieces[piece][i]]);
    const SimplifyResult result = simplifyWelded(extractCells(mesh, pieces[piece]), parts, options,
                                                 progress.part(share(piece), share(piece + 1)));
    append(all.mesh, result.mesh);
    all.targetCells += result.targetCells;
    for (std::size_t i = 0; i < result.errors.size(); ++i) all.errors[i].add(result.errors[i]);
  }
  return all;
}

/// For what a team cannot do: to keep seams with unequal values, or to fill pieces one by one.
SimplifyResult simplifyOnFirstRank(const Team& team, TetMesh mesh, const SampledOptions& options,
                                   const Progress& progress) {
  const auto send = [&](TetMesh& own, std::span<const Index> ranks) {
    std::vector<Index> ids = allIndices(own.points.size());
    const auto first = static_cast<Index>(team.startsOf(ids.size())[team.rank()]);
    for (Index& id : ids) id += first;
    own = moveCells(team, {std::move(own), {std::move(ids), {}}}, ranks).mesh;
  };
  const std::vector<Index> homes(mesh.cells.size(), team.rank());
  mesh.arrays.push_back(indexArray("", Association::Cells, homes));
  send(mesh, std::vector<Index>(homes.size()));
  SimplifyResult result = simplifySampled(mesh, options, progress);
  const std::vector<Index> ranks = indicesIn(result.mesh.arrays.back());
  result.mesh.arrays.pop_back();
  result.errors.pop_back();
  result.mesh.singlePrecision = !team.any(!result.mesh.singlePrecision);
  send(result.mesh, ranks);
  return {{std::move(result.mesh), wholeErrorsOf(team, result.errors)},
          team.sum(result.targetCells)};
}

void checkBoundaryReduction(const SampledOptions& options) {
  if (const double part = options.boundaryReduction.value_or(0); !(part >= 0 && part <= 1))
    throw Error("BoundaryReduction must lie between 0 and 1.");
}

}  // namespace

SimplifyResult simplifySampled(const TetMesh& mesh, const SampledOptions& options,
                               const Progress& progress) {
  checkBoundaryReduction(options);
  if (mesh.cells.empty()) return {{mesh, std::vector<Deviation>(mesh.arrays.size())}};
  if (const auto welded = weldParts(mesh))
    return simplifyPieces(welded->mesh, welded->seams, options, progress);
  return simplifyPieces(mesh, {}, options, progress);
}

SimplifyResult simplifySampledTogether(const Team& team, TetMesh share,
                                       const std::string& blockIdName,
                                       const SampledOptions& options, const Progress& progress) {
  checkBoundaryReduction(options);
  if (!team.any(!share.cells.empty())) return simplifySampled(share, options);
  try {
    const Share welded = shareOf(team, share);
    const TetMesh& mesh = welded.brick.mesh;
    if (!team.any(!welded.unwelded.empty())) {
      return simplifyShare(Original(mesh, team),
                           wholeRegionsOf(team, mesh, std::array{blockIdName, options.regionArray}),
                           {}, options, progress);
    }
  } catch (const TetGenFailure&) {
    // Pieces that touch may yet be filled one by one.
  }
  return simplifyOnFirstRank(team, std::move(share), options, progress);
}

}  // namespace tetrascope
