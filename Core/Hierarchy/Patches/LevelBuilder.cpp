#include "Core/Hierarchy/Patches/LevelBuilder.h"

#include <algorithm>

#include "Core/Base/Error.h"
#include "Core/Hierarchy/Patches/InheritedErrors.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// The factor by which the cell count falls from one level to the next, not counting the seams.
constexpr double kShrinkage = 7;
constexpr double kBinaryShrinkage = 2.5;

/// Binary segments shrink less per level, so `buildOne` adds several.
constexpr int kBinaryLevelsPerPass = 3;

Groups oneGroup(std::size_t count) { return {{0, static_cast<Index>(count)}, allIndices(count)}; }

}  // namespace

Index newVertexIds(PatchDirectory& info, std::size_t count) {
  if (count >= kNone - info.vertexIdCount)
    throw Error("The hierarchy would have more than 4 billion vertices.");
  return std::exchange(info.vertexIdCount, info.vertexIdCount + static_cast<Index>(count));
}

LevelBuilder::LevelBuilder(const TetMesh& mesh, Lineage lineage, const Seams& seams,
                           const HierarchyOptions& options, HierarchyDraft& draft)
    : mesh_(mesh),
      draft_(draft),
      isOriginal_(lineage.producers.empty()),
      base_(mesh),
      coarsener_(base_, seams, forHierarchy(options.collapse), options.tetrahedraPerSegment),
      summarizer_(mesh, draft.info.channels),
      vertexIds_(std::move(lineage.vertexIds)),
      producers_{isOriginal_ ? kNone : lineage.producers[0]},
      producerStarts_{0} {
  for (Index cell = 0; cell < lineage.producers.size(); ++cell) {
    if (lineage.producers[cell] == producers_.back()) continue;
    producers_.push_back(lineage.producers[cell]);
    producerStarts_.push_back(cell);
  }
  producerStarts_.push_back(static_cast<Index>(mesh.cells.size()));
  prepareCoarsening(coarsener_, mesh, draft.info.channels);
  if (options.proveBounds) proof_.emplace(base_, draft.info.channels);
}

void LevelBuilder::buildAll(const Progress& progress) {
  runCoarseningSchedule(
      coarsener_, [&](const Progress& part) { return addLevel(part); }, progress.part(0.1, 1));
  addPatches(oneGroup(coarsener_.tets().size()), kNone);
}

Brick LevelBuilder::buildOne(const Progress& progress) {
  const int levels = draft_.info.model == Model::BinarySegments ? kBinaryLevelsPerPass : 1;
  for (int level = 0; level < levels; ++level)
    addLevel(progress.part(1.0 * level / levels, (level + 1.0) / levels));
  std::vector<std::shared_ptr<const Patch>> unused;
  draft_.outputs.resize(draft_.info.nodeCount);
  for (PatchInfo& output : summarize(oneGroup(coarsener_.tets().size()), kNone, unused)) {
    inherit(output, levels == 1);
    draft_.outputs[output.producer] = std::move(output);
  }
  Brick next{std::move(level_->mesh), {std::move(level_->originalVertex), {}}};
  for (Index& vertex : next.lineage.vertexIds) vertex = vertexIds_[vertex];
  for (std::size_t i = 0; i < producers_.size(); ++i)
    next.lineage.producers.resize(producerStarts_[i + 1], producers_[i]);
  return next;
}

RoundGoal LevelBuilder::addLevel(const Progress& progress) {
  const Groups& groups =
      tree_ ? coarsener_.split(tree_->nextLevel(coarsener_)) : coarsener_.split();
  if (!tree_ && draft_.info.model == Model::BinarySegments) tree_.emplace(groups);
  addPatches(groups, draft_.info.nodeCount);
  const RoundGoal round{goalOfRound(coarsener_, tree_ ? kBinaryShrinkage : kShrinkage),
                        tree_ && groups.size() > 1};
  coarsen(round.goal, progress);
  return round;
}

void LevelBuilder::coarsen(std::size_t goal, const Progress& progress) {
  producerStarts_ = coarsener_.coarsen(goal, progress.part(0, 0.4));
  producers_.resize(producerStarts_.size() - 1);
  for (Index& node : producers_) node = draft_.info.nodeCount++;
  level_ =
      takeSnapshot(coarsener_, base_, draft_.info.channels, level_.get(), progress.part(0.4, 0.6));
  if (proof_ && level_->locator)
    bounds_ = proof_->prove(*level_->locator, level_->correspondence, level_->originalVertex,
                            progress.part(0.6, 1));
  for (const Index vertex : level_->originalVertex) {
    if (coarsener_.changedIn(vertex) == coarsener_.rounds())
      vertexIds_[vertex] = newVertexIds(draft_.info, 1);
  }
}

/// Splits each group of `consumers` by the node that produced its cells, which gives each patch's
/// cells. Appends each patch's producer and consumer to `ends`.
LevelBuilder::CellLists LevelBuilder::cutAtProducers(
    const Groups& consumers, Index firstConsumer, std::vector<std::array<Index, 2>>& ends) const {
  CellLists lists;
  for (Index segment = 0; segment < consumers.size(); ++segment) {
    // A segment's cells ascend, and each producer's are consecutive.
    for (auto cells = consumers[segment]; !cells.empty();
         cells = cells.subspan(lists.back().size())) {
      const auto next = std::ranges::upper_bound(producerStarts_, cells[0]);
      lists.emplace_back(cells.begin(), std::ranges::lower_bound(cells, *next));
      ends.push_back({producers_[next - producerStarts_.begin() - 1],
                      firstConsumer == kNone ? kNone : firstConsumer + segment});
    }
  }
  return lists;
}

/// Splits the current mesh into patches, along both the last round's segments and `consumers`,
/// which are the nodes from `firstConsumer` on. Sets `patches`, and returns their summaries.
std::vector<PatchInfo> LevelBuilder::summarize(
    const Groups& consumers, Index firstConsumer,
    std::vector<std::shared_ptr<const Patch>>& patches) const {
  std::vector<std::array<Index, 2>> ends;
  const CellLists lists = cutAtProducers(consumers, firstConsumer, ends);
  const Groups pointSamples = samplesByPatch(lists, Association::Points);
  const Groups cellSamples = samplesByPatch(lists, Association::Cells);
  std::vector<PatchInfo> infos(lists.size());
  patches.resize(lists.size());
  parallelTasks(lists.size(), [&](std::size_t i) {
    auto patch = std::make_shared<Patch>();
    patch->mesh = extractCells(level_ ? level_->mesh : mesh_, lists[i], &patch->vertexIds);
    PatchInfo& info = infos[i] =
        summarizer_.summarize(patch->mesh, {pointSamples[i], cellSamples[i]}, level_.get());
    info.producer = ends[i][0];
    info.consumer = ends[i][1];
    if (level_) {
      info.surfaceError = surfaceError(lists[i]);
      if (proof_) setBounds(bounds_, patch->vertexIds, info.errors);
      for (std::size_t array = 0; !proof_ && array < info.errors.size(); ++array)
        info.errors[array].bound = kInfinity;
    }
    for (Index& id : patch->vertexIds) id = vertexIds_[level_ ? level_->originalVertex[id] : id];
    patches[i] = std::move(patch);
  });
  return infos;
}

void LevelBuilder::addPatches(const Groups& consumers, Index firstConsumer) {
  std::vector<std::shared_ptr<const Patch>> patches;
  for (PatchInfo& info : summarize(consumers, firstConsumer, patches)) {
    if (level_) {
      inherit(info, false);
    } else if (!isOriginal_) {
      inheritErrors(info, std::array{&std::as_const(draft_.outputs[info.producer])});
      basePatches_.push_back(info);
    }
    draft_.info.patches.push_back(std::move(info));
  }
  draft_.sink.add(patches);
}

/// Adds the errors of the base patches that `patch` overlaps. One level above the base, these are
/// exactly its producer's inputs. Higher up, they can only be found by their bounding boxes.
void LevelBuilder::inherit(PatchInfo& patch, bool fromInputsOnly) const {
  std::vector<const PatchInfo*> finer;
  for (const PatchInfo& other : basePatches_) {
    if (fromInputsOnly ? other.consumer == patch.producer : other.box.intersects(patch.box))
      finer.push_back(&other);
  }
  if (!finer.empty()) inheritErrors(patch, finer);
}

/// Groups the base's vertices or cells by the patch that contains them. One extra group holds those
/// that lie in no patch.
Groups LevelBuilder::samplesByPatch(const CellLists& cellLists, Association association) const {
  const bool needed = std::ranges::count(mesh_.arrays, association, &Array::association) > 0;
  std::vector<Index> patchOfCell(needed ? coarsener_.tets().size() : 0);
  for (Index patch = 0; needed && patch < cellLists.size(); ++patch) {
    for (const Index cell : cellLists[patch]) patchOfCell[cell] = patch;
  }
  const auto cellOf = [&](Index sample) {
    if (level_) return level_->correspondence.cellOf(association, sample);
    if (association == Association::Cells) return sample;
    return base_.stars()[sample].empty() ? kNone : base_.stars()[sample][0] / 4;
  };
  return groupIndices(needed ? mesh_.count(association) : 0, cellLists.size() + 1,
                      [&](Index sample) {
                        const Index cell = cellOf(sample);
                        return cell == kNone ? cellLists.size() : patchOfCell[cell];
                      });
}

/// Estimates the integral of the squared drift over the cells' faces on the boundary or an
/// interface. A face counts as one if none of its vertices is interior.
double LevelBuilder::surfaceError(std::span<const Index> cells) const {
  const VertexTable& vertices = coarsener_.vertices();
  const auto tets = coarsener_.tets();
  const auto points = vertices.points();
  double sum = 0;
  for (const Index cell : cells) {
    if (vertices[tets[cell][0]].vertexClass == VertexClass::Interior &&
        vertices[tets[cell][1]].vertexClass == VertexClass::Interior)
      continue;
    for (Index slot = 0; slot < 4; ++slot) {
      const auto face = oppositeFace(tets, 4 * cell + slot);
      const Vertex& a = vertices[face[0]];
      const Vertex& b = vertices[face[1]];
      const Vertex& c = vertices[face[2]];
      if (std::min({a.vertexClass, b.vertexClass, c.vertexClass}) == VertexClass::Interior)
        continue;
      const double distance = (a.drift + b.drift + c.drift) / 3 / vertices.frame().scale;
      sum +=
          distance * distance * sizeOf(Triangle{points[face[0]], points[face[1]], points[face[2]]});
    }
  }
  return sum;
}

}  // namespace tetrascope
