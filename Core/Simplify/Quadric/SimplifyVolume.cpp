#include "Core/Simplify/Quadric/SimplifyVolume.h"

#include "Core/Simplify/Collapse/Snapshot.h"
#include "Core/Simplify/Quadric/CoarsenToTarget.h"

namespace tetrascope {
namespace {

SimplifyResult simplifyWelded(const TetMesh& mesh, const Seams& seams, std::size_t target,
                              const CollapseOptions& options, const Progress& progress) {
  const CellLocator original(mesh);
  Coarsener coarsener(original, seams, options, kQuadricSegmentSize);
  coarsenToTarget(coarsener, target, progress.part(0.1, 0.85));
  const KeptVertices kept =
      coarsener.tets().size() > target ? keptVerticesOf(coarsener) : KeptVertices();
  coarsener.finish();
  const auto snapshot =
      takeSnapshot(coarsener, original, reportedChannels(mesh), nullptr, progress.part(0.85, 1));
  return {resultOf(*snapshot, coarsener, mesh, seams), target, coarsener.isLimitedByVolume(), kept};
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
