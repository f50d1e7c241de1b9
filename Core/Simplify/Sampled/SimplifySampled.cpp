#include "Core/Simplify/Sampled/SimplifySampled.h"

#include "Core/Base/Error.h"
#include "Core/Mesh/Regions.h"
#include "Core/Mesh/Weld.h"
#include "Core/Partition/LocalPartition.h"
#include "Core/Simplify/Collapse/CollapseOptions.h"
#include "Core/Simplify/Sampled/Sampler.h"
#include "Core/Simplify/Sampled/TransferValues.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// The fraction of the constraint surface's triangles to keep. By default it coarsens as much along
/// each direction as the inside does.
double constraintFractionToKeep(const OriginalVolume& original, const VertexField& field,
                                const ConstraintSurface& constraints, std::size_t target,
                                const SampledOptions& options) {
  if (options.boundaryReduction) return 1 - *options.boundaryReduction;
  // At equal spacing, a surface's points grow as this power of the volume's.
  constexpr double kSurfaceExponent = 2.0 / 3;
  if (options.limits) {
    const std::vector<std::uint8_t> all(original.mesh().points.size(), 1);
    const std::size_t kept =
        original.comm().allReduceSum(sampleByOctree(original, field, all, *options.limits).size());
    return std::pow(
        static_cast<double>(kept) / static_cast<double>(original.comm().allReduceSum(all.size())),
        kSurfaceExponent);
  }
  // In a thin body the surface would use up the target, so one cell in so many is reserved for the
  // inside, if that has enough points.
  constexpr double kInsideOneIn = 4;
  const auto goal = static_cast<double>(target);
  const double inside = std::min(goal / kInsideOneIn,
                                 kCellsPerSample * static_cast<double>(constraints.innerPoints()));
  const double triangles = 2 * (goal - inside) / kCellsPerSurfacePoint;
  return std::min(std::pow(1 - options.reduction, kSurfaceExponent),
                  triangles / static_cast<double>(constraints.originalSize() + 1));
}

/// Simplifies the constraint surface and fills it. Unless the options fix its reduction, tries
/// again with another one if the mesher fails or the result misses the target.
Tetrahedralization fill(const OriginalVolume& original, const VertexField& field,
                        ConstraintSurface& constraints, std::size_t target,
                        const SampledOptions& options, const Progress& progress) {
  // A result within this fraction of the target is not worth another try.
  constexpr double kCloseEnough = 0.05;
  // Each retry repeats all of the work.
  constexpr int kMaxRetries = 2;
  // After a failure, a slightly finer surface gives the mesher other triangles.
  constexpr double kRetryRefinement = 1.05;
  double fraction = constraintFractionToKeep(original, field, constraints, target, options);
  for (int triesLeft = options.boundaryReduction ? 0 : kMaxRetries;; --triesLeft) {
    const std::size_t before = constraints.surface().cells.size();
    constraints.simplify(std::min(fraction, 1.0), progress.part(0, 0.2));
    if (constraints.surface().cells.empty()) throw Error("The input's cells enclose no volume.");
    if (constraints.surface().cells.size() == before) triesLeft = 0;
    try {
      Sampler sampler(original, field, constraints, options.mesher);
      if (options.limits) return sampler.fillWithin(*options.limits, progress.part(0.2, 1));
      Tetrahedralization delaunay = sampler.fillTo(target, progress.part(0.2, 1));
      const double wanted =
          static_cast<double>(target) / static_cast<double>(delaunay.mesh.cells.size());
      if (triesLeft == 0 || std::abs(wanted - 1) < kCloseEnough) return delaunay;
      fraction *= wanted;
    } catch (const MeshingFailure&) {
      if (triesLeft == 0) throw;
      fraction *= kRetryRefinement;
    }
  }
}

SimplifyResult simplifyWelded(const TetMesh& mesh, std::span<const Index> partOfCell,
                              const SampledOptions& options, const Progress& progress) {
  return simplifySampledPartition(OriginalVolume(mesh, kSingleRank),
                                  numberRegions(mesh, options.regionArray, partOfCell), partOfCell,
                                  options, progress);
}

/// Fills the mesh as a whole if it can, and else each connected component on its own. Components
/// that touch or overlap without sharing their points cannot be filled together.
SimplifyResult simplifyPieces(const TetMesh& mesh, const Seams& seams,
                              const SampledOptions& options, const Progress& progress) {
  std::vector<Index> roots = connectedParts(mesh);
  const Groups pieces = groupIndices(mesh.cells.size(), roots.size(),
                                     [&](Index cell) { return roots[mesh.cells[cell][0]]; });
  if (seams.layerOfPoint.empty()) {
    try {
      return simplifyWelded(mesh, seams.partOfCell, options, progress);
    } catch (const MeshingFailure&) {
      if (pieces[roots[mesh.cells[0][0]]].size() == mesh.cells.size()) throw;
    }
  }
  SimplifyResult all{{extractCells(mesh, {}), std::vector<SampledError>(mesh.arrays.size())}};
  const auto fractionBefore = [&](std::size_t piece) {
    return pieces.starts[piece] / static_cast<double>(mesh.cells.size());
  };
  for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
    if (pieces[piece].empty()) continue;
    std::vector<Index> parts;
    for (std::size_t i = 0; i < pieces[piece].size() && !seams.partOfCell.empty(); ++i)
      parts.push_back(seams.partOfCell[pieces[piece][i]]);
    const SimplifyResult result =
        simplifyWelded(extractCells(mesh, pieces[piece]), parts, options,
                       progress.part(fractionBefore(piece), fractionBefore(piece + 1)));
    append(all.mesh, result.mesh);
    all.targetCells += result.targetCells;
    for (std::size_t i = 0; i < result.errors.size(); ++i) all.errors[i].add(result.errors[i]);
  }
  return all;
}

}  // namespace

SimplifyResult simplifySampledPartition(const OriginalVolume& original,
                                        std::span<const Index> regions,
                                        std::span<const Index> partOfCell,
                                        const SampledOptions& options, const Progress& progress) {
  const TetMesh& mesh = original.mesh();
  const Communicator& comm = original.comm();
  const std::size_t target =
      targetCellCount(comm.allReduceSum(mesh.cells.size()), options.reduction);
  const std::vector<std::size_t> steering =
      steeringArrays(mesh, {.arrays = options.arrays, .regionArray = options.regionArray});
  const VertexField field(original, varyingChannels(comm, mesh.arrays, steering));
  ConstraintSurface constraints(original, regions, steering);
  Tetrahedralization delaunay =
      fill(original, field, constraints, target, options, progress.part(0.05, 0.85));
  return {transferValues(std::move(delaunay), original, field.order(), regions, partOfCell,
                         progress.part(0.85, 1)),
          target};
}

void checkSampledOptions(const SampledOptions& options) {
  if (const double part = options.boundaryReduction.value_or(0); !(part >= 0 && part <= 1))
    throw Error("BoundaryReduction must lie between 0 and 1.");
}

SimplifyResult simplifySampled(const TetMesh& mesh, const SampledOptions& options,
                               const Progress& progress) {
  checkSampledOptions(options);
  if (mesh.cells.empty()) return {{mesh, std::vector<SampledError>(mesh.arrays.size())}};
  if (const auto welded = weldParts(mesh))
    return simplifyPieces(welded->mesh, welded->seams, options, progress);
  return simplifyPieces(mesh, {}, options, progress);
}

}  // namespace tetrascope
