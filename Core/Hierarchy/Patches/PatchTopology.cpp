#include "Core/Hierarchy/Patches/PatchTopology.h"

#include "Core/Base/Error.h"
#include "Core/Error/ErrorBoundProver.h"
#include "Core/Hierarchy/Patches/Assemble.h"
#include "Core/Hierarchy/Patches/BuildPatches.h"
#include "Core/Hierarchy/Patches/PatchSummary.h"
#include "Core/Mesh/IndexArray.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

void require(bool sound) {
  if (!sound) throw Error("it is damaged: its hierarchy does not fit its mesh");
}

/// The patches of each coarse level, from the finest on.
std::vector<std::vector<Index>> levelsOf(const PatchDag& dag) {
  std::vector<Index> order = allIndices(dag.patches.size());
  std::ranges::stable_sort(order, {}, [&](Index patch) { return dag.patches[patch].consumer; });
  std::vector<std::size_t> levelOfNode(dag.nodeCount);
  std::vector<std::vector<Index>> levels;
  for (const Index number : order) {
    const PatchInfo& patch = dag.patches[number];
    if (patch.producer == kNone) continue;
    const std::size_t level = levelOfNode[patch.producer];
    levels.resize(std::max(levels.size(), level + 1));
    levels[level].push_back(number);
    if (patch.consumer != kNone) levelOfNode[patch.consumer] = level + 1;
  }
  return levels;
}

}  // namespace

struct PatchTopology::Level {
  Snapshot snapshot;
  std::vector<Index> patches;
  Groups cells;                  ///< By patch of this level.
  std::vector<Index> vertexIds;  ///< By point.
  std::vector<Index> sources;    ///< By cell.
  Groups pointSamples;           ///< By patch: the original's vertices that lie in it.
  Groups cellSamples;            ///< By patch: the original's cells whose centroids do.
};

PatchTopology::PatchTopology(PatchDag dag, TetMesh original, Groups finestCells,
                             std::span<const std::shared_ptr<const Patch>> coarse,
                             const Progress& progress)
    : dag_(std::move(dag)),
      original_(std::move(original)),
      locator_(original_),
      finestCells_(std::move(finestCells)),
      locations_(dag_.vertexIdCount) {
  std::vector<Index> patchOfCell(original_.cells.size());
  for (Index patch = 0; patch < finestCells_.size(); ++patch) {
    for (const Index cell : finestCells_[patch]) patchOfCell[cell] = patch;
  }
  finestPoints_ = groupIndices(original_.points.size(), dag_.patches.size(), [&](Index point) {
    return patchOfCell[locator_.stars()[point][0] / 4];
  });
  locator_.adjacency();
  std::vector<std::vector<Index>> levels = levelsOf(dag_);
  const auto count = static_cast<double>(levels.size());
  for (std::size_t i = 0; i < levels.size(); ++i)
    addLevel(std::move(levels[i]), coarse,
             progress.part(static_cast<double>(i) / count, static_cast<double>(i + 1) / count));
}

PatchTopology::~PatchTopology() = default;

void PatchTopology::addLevel(std::vector<Index> patches,
                             std::span<const std::shared_ptr<const Patch>> coarse,
                             const Progress& progress) {
  Level& level = *levels_.emplace_back(std::make_unique<Level>());
  std::vector<std::shared_ptr<const Patch>> own;
  std::vector<Index> patchOfCell;
  for (const Index patch : patches) {
    const Patch& added = *own.emplace_back(coarse[patch]);
    patchOfCell.resize(patchOfCell.size() + added.mesh.cells.size(),
                       static_cast<Index>(own.size() - 1));
    level.vertexIds.insert(level.vertexIds.end(), added.vertexIds.begin(), added.vertexIds.end());
  }
  std::ranges::sort(level.vertexIds);
  level.vertexIds.erase(std::unique(level.vertexIds.begin(), level.vertexIds.end()),
                        level.vertexIds.end());
  level.patches = std::move(patches);
  level.cells =
      groupIndices(patchOfCell.size(), own.size(), [&](Index cell) { return patchOfCell[cell]; });

  Snapshot& snapshot = level.snapshot;
  snapshot.mesh = assemble(HierarchyInfo{.arrays = own.at(0)->mesh.arrayInfos(),
                                         .singlePrecision = original_.singlePrecision},
                           own);
  level.sources = indicesIn(snapshot.mesh.arrays[0]);
  require(std::ranges::max(level.sources) < original_.cells.size());
  snapshot.locator.emplace(snapshot.mesh).adjacency();
  locateVertices(level);
  const std::vector<Index> hints = hintsInto(level);
  snapshot.correspondence = findCorrespondence(
      original_, *snapshot.locator, [&](Index vertex) { return hints[vertex]; }, true, progress);
  const auto samplesOn = [&](Association association) {
    return groupIndices(original_.count(association), own.size() + 1, [&](Index sample) {
      const Index cell = snapshot.correspondence.cellOf(association, sample);
      return cell == kNone ? own.size() : patchOfCell[cell];
    });
  };
  level.pointSamples = samplesOn(Association::Points);
  level.cellSamples = samplesOn(Association::Cells);
}

/// Finds the level's new vertices in the original, and an original vertex near each of them all. A
/// vertex that several levels have is located once, so that they agree on its values.
void PatchTopology::locateVertices(Level& level) {
  Snapshot& snapshot = level.snapshot;
  snapshot.originalVertex = level.vertexIds;
  parallelEach(level.vertexIds.size(), [&](std::size_t point) {
    const Index id = level.vertexIds[point];
    if (id < original_.points.size()) return;
    if (locations_[id].cell == kNone)
      locations_[id] = locator_.locate(snapshot.mesh.points[point],
                                       level.sources[snapshot.locator->stars()[point][0] / 4]);
    snapshot.originalVertex[point] = nearestVertex(original_, locations_[id]);
  });
}

/// For each original vertex, a cell of the level nearby. Each cell claims its source's vertices,
/// and the claims spread along edges, so that none reaches across a gap.
std::vector<Index> PatchTopology::hintsInto(const Level& level) const {
  std::vector<Index> hints(original_.points.size(), kNone);
  std::vector<Index> reached;
  const auto claim = [&](Index originalCell, Index hint) {
    for (const Index vertex : original_.cells[originalCell]) {
      if (hints[vertex] != kNone) continue;
      hints[vertex] = hint;
      reached.push_back(vertex);
    }
  };
  for (Index cell = 0; cell < level.sources.size(); ++cell) claim(level.sources[cell], cell);
  for (std::size_t i = 0; i < reached.size() && reached.size() < hints.size(); ++i) {
    const Index vertex = reached[i];
    for (const Index corner : locator_.stars()[vertex]) claim(corner / 4, hints[vertex]);
  }
  std::ranges::replace(hints, kNone, 0);
  return hints;
}

void PatchTopology::setValues(Level& level) const {
  std::vector<Array>& arrays = level.snapshot.mesh.arrays;
  arrays.clear();
  for (const Array& array : original_.arrays) {
    const bool isOnCells = array.association == Association::Cells;
    Array& values = arrays.emplace_back(
        array.gather(isOnCells ? level.sources : level.snapshot.originalVertex));
    parallelEach(isOnCells ? 0 : level.vertexIds.size(), [&](std::size_t point) {
      if (const Index id = level.vertexIds[point]; id >= original_.points.size())
        blendInto(original_, array, locations_[id], values, point);
    });
  }
}

std::shared_ptr<const PatchHierarchy> PatchTopology::withValues(HierarchyInfo info,
                                                                std::vector<Array> arrays,
                                                                const Progress& progress) {
  original_.arrays = std::move(arrays);
  info.arrays = original_.arrayInfos();
  info.singlePrecision = original_.singlePrecision;
  info.channels =
      channelsOf(original_.arrays, numericArrays(original_.arrays), Magnitudes::Include);
  const PatchSummarizer summarizer(original_, info.channels);
  const ErrorBoundProver prover(locator_, info.channels);
  PatchDirectory directory{std::move(info), dag_};
  std::vector<std::shared_ptr<const Patch>> patches(dag_.patches.size());
  // Returns the patch, with the numbers of its points in `mesh` for their ids.
  const auto addPatch = [&](Index number, const TetMesh& mesh, std::span<const Index> cells,
                            const PatchSamples& samples, const Snapshot* level) {
    auto patch = std::make_shared<Patch>();
    patch->mesh = extractCells(mesh, cells, &patch->vertexIds);
    PatchInfo& summary = directory.patches[number] =
        summarizer.summarize(patch->mesh, samples, level);
    summary.producer = dag_.patches[number].producer;
    summary.consumer = dag_.patches[number].consumer;
    summary.surfaceError = dag_.patches[number].surfaceError;
    patches[number] = patch;
    return patch;
  };
  parallelTasks(dag_.patches.size(), [&](std::size_t patch) {
    if (dag_.patches[patch].producer == kNone)
      addPatch(static_cast<Index>(patch), original_, finestCells_[patch],
               {finestPoints_[patch], finestCells_[patch]}, nullptr);
  });
  const auto count = static_cast<double>(levels_.size());
  for (std::size_t number = 0; number < levels_.size(); ++number) {
    Level& level = *levels_[number];
    setValues(level);
    const Snapshot& snapshot = level.snapshot;
    const VertexBounds bounds =
        prover.prove(snapshot.locator.value(), snapshot.correspondence, snapshot.originalVertex,
                     progress.part(static_cast<double>(number) / count,
                                   static_cast<double>(number + 1) / count));
    parallelTasks(level.patches.size(), [&](std::size_t i) {
      const auto patch = addPatch(level.patches[i], snapshot.mesh, level.cells[i],
                                  {level.pointSamples[i], level.cellSamples[i]}, &snapshot);
      setBounds(bounds, patch->vertexIds, directory.patches[level.patches[i]].errors);
      for (Index& id : patch->vertexIds) id = level.vertexIds[id];
    });
  }
  const auto store = std::make_shared<MemoryStore>();
  store->add(patches);
  return std::make_shared<PatchHierarchy>(std::move(directory), store);
}

}  // namespace tetrascope
