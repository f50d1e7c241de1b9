#include "Core/Simplify/Quadric/SimplifyVolume.h"

#include "Core/Mesh/NonFinite.h"
#include "Core/Mesh/Regions.h"
#include "Core/Simplify/Collapse/MeshCache.h"
#include "Core/Simplify/Collapse/Snapshot.h"
#include "Core/Simplify/Linear/RelocateVertices.h"
#include "Core/Simplify/Quadric/CoarsenToTarget.h"

namespace tetrascope {
namespace {

/// A hash of all that decides the collapses, besides the geometry, the options and the steering
/// arrays.
std::uint64_t hashOfConstraints(const CellLocator& original, const Seams& seams,
                                const CollapseOptions& options) {
  const TetMesh& mesh = original.mesh();
  std::uint64_t hash = 0;
  for (const std::vector<Index>& list :
       {numberRegions(mesh, options.regionArray, seams.partOfCell), seams.unwelded,
        verticesNearNonFinite(mesh.arrays, original.stars(), mesh.cells)}) {
    hash = mixBits(hash + list.size());
    for (const Index number : list) hash = mixBits(hash + number);
  }
  return hash;
}

SimplifyResult simplifyWelded(const TetMesh& mesh, const Seams& seams, std::size_t target,
                              const CollapseOptions& options, const Progress& progress) {
  MeshCache* cache = options.cache;
  const CellLocator original = locatorOf(mesh, cache);
  const bool keepsResult = cache != nullptr && cache->keepsResult;
  if (keepsResult) {
    const std::uint64_t hash = hashOfConstraints(original, seams, options);
    if (std::exchange(cache->resultHash, hash) != hash) cache->result.reset();
  }
  std::optional<Coarsener> coarsener;
  bool isLimitedByVolume = false;
  if (!keepsResult || !cache->result) {
    coarsenToTarget(coarsener.emplace(original, seams, options, kQuadricSegmentSize), target,
                    progress.part(0.1, 0.85));
    isLimitedByVolume = coarsener->isLimitedByVolume();
    if (keepsResult) cache->result = std::move(*coarsener).release();
  }
  if (keepsResult) coarsener.emplace(mesh, seams, options, kQuadricSegmentSize, *cache->result);
  const KeptVertices kept =
      coarsener->tets().size() > target ? keptVerticesOf(*coarsener) : KeptVertices();
  const std::vector<Channel> channels = reportedChannels(mesh);
  relocateVertices(
      *coarsener, [&] { return takeSnapshot(*coarsener, original, channels, nullptr, {}); },
      progress.part(0.85, 0.9));
  coarsener->finish();
  const auto snapshot =
      takeSnapshot(*coarsener, original, channels, nullptr, progress.part(0.9, 1));
  return {resultOf(*snapshot, *coarsener, mesh, seams), target, isLimitedByVolume, kept};
}

}  // namespace

SimplifyResult simplifyVolume(const TetMesh& mesh, double reduction, const CollapseOptions& options,
                              const Progress& progress) {
  const std::size_t target = targetCellCount(mesh.cells.size(), reduction);
  if (mesh.cells.empty()) return {{mesh, std::vector<SampledError>(mesh.arrays.size())}};
  if (const auto welded = weldParts(mesh))
    return simplifyWelded(welded->mesh, welded->seams, target, options, progress);
  return simplifyWelded(mesh, {}, target, options, progress);
}

}  // namespace tetrascope
