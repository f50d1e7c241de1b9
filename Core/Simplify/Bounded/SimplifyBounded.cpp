#include "Core/Simplify/Bounded/SimplifyBounded.h"

#include "Core/Simplify/Bounded/BoundedCoarsener.h"
#include "Core/Simplify/Bounded/ProveBounds.h"

namespace tetrascope {
namespace {

std::vector<BoundedLevel> simplifyWelded(const TetMesh& mesh, const Seams& seams,
                                         const BoundedOptions& options, const Progress& progress) {
  const std::size_t target = targetCellCount(mesh.cells.size(), options.reduction);
  const double diagonal = 1 / UnitFrame(boundingBox(mesh.points)).scale;
  const CollapseOptions collapse = collapseOptionsFor(options);
  const CellLocator original(mesh);
  Coarsener coarsener(original, seams, collapse, kBoundedSegmentSize);
  BoundedCoarsener bounded(mesh, coarsener, collapse, options, allowedDistance(options, diagonal));
  return makeLevels(options, progress, [&](double error, const Progress& step) {
    bounded.coarsen(error, target, true, step.part(0, 0.9));
    const auto snapshot =
        takeSnapshot(coarsener, original, reportedChannels(mesh), nullptr, step.part(0.9, 0.93));
    BoundedLevel level;
    level.bounds = proveBounds(bounded.tree(), coarsener, collapse, error, options.units, *snapshot,
                               step.part(0.93, 1));
    static_cast<SimplifyResult&>(level) = {resultOf(*snapshot, coarsener, mesh, seams), target};
    level.distanceBound = bounded.allReduceDistanceMoved() / diagonal + kDistanceSlack / 2;
    return level;
  });
}

}  // namespace

std::vector<BoundedLevel> simplifyBounded(const TetMesh& mesh, const BoundedOptions& options,
                                          const Progress& progress) {
  checkBoundedOptions(options);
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

}  // namespace tetrascope
