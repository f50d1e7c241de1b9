#include "Core/Simplify/Bounded/SimplifyBounded.h"

#include "Core/Simplify/Bounded/BoundedCoarsener.h"
#include "Core/Simplify/Bounded/ProveBounds.h"
#include "Core/Simplify/Collapse/MeshCache.h"

namespace tetrascope {
namespace {

std::vector<BoundedLevel> simplifyWelded(const TetMesh& mesh, const Seams& seams,
                                         std::size_t target, const BoundedOptions& options,
                                         const Progress& progress) {
  const double diagonal = 1 / UnitFrame(boundingBox(mesh.points)).scale;
  const CollapseOptions collapse = collapseOptionsFor(options);
  const CellLocator original = locatorOf(mesh, options.cache);
  Coarsener coarsener(original, seams, collapse, kBoundedSegmentSize);
  BoundedFields fields = boundedFieldsOf(original, collapse, options);
  BoundedCoarsener bounded(coarsener, fields, options.strategy, allowedDistance(options, diagonal));
  return makeLevels(options, progress, [&](double error, const Progress& step) {
    setLimits(fields, error, options);
    bounded.coarsen(target, true, step.part(0, 0.9));
    const auto snapshot =
        takeSnapshot(coarsener, original, reportedChannels(mesh), nullptr, step.part(0.9, 0.93));
    BoundedLevel level;
    proveBounds(fields, coarsener, options.units, *snapshot, level, step.part(0.93, 1));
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
  const std::size_t target = targetCellCount(mesh.cells.size(), options.reduction);
  std::optional<TetMesh> refined;
  if (hasSamples(mesh) && !options.errors.empty())
    insertCentresBeyondLimits(refined.emplace(mesh), options, kSingleRank);
  const TetMesh& start = refined ? *refined : mesh;
  if (const auto welded = weldParts(start))
    return simplifyWelded(welded->mesh, welded->seams, target, options, progress);
  return simplifyWelded(start, {}, target, options, progress);
}

}  // namespace tetrascope
