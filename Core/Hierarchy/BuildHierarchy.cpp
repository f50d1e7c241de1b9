#include "Core/Hierarchy/BuildHierarchy.h"

#include <algorithm>
#include <optional>

#include "Core/Hierarchy/PatchSummary.h"
#include "Core/Mesh/ErrorBounds.h"
#include "Core/Support/Parallel.h"

namespace tetrascope {
namespace {

/// From one level to the next, seams aside.
constexpr std::size_t kReductionPerLevel = 7;

/// The last rounds would give up the domain's shape for a few cells less. So a collapse may move
/// the surface by only so many diagonals, and by more only if the mesh is stuck and has kept its
/// volume.
constexpr double kUsualDrift = 1e-3;
constexpr double kLargestDrift = 16e-3;
constexpr double kKeptVolume = 2e-3;

double volumeOf(const TetMesh& mesh) {
  double volume = 0;
  for (const Tet& tet : mesh.cells) volume += sizeOf(mesh.corners(tet));
  return volume;
}

/// A level costs time in proportion to the original, however small it is.
std::size_t coarsestSize(std::size_t cells) {
  return std::clamp<std::size_t>(cells / 200, 100, 4000);
}

/// A cut puts patches of different rounds side by side, which no check within a round can cover.
CollapseOptions withoutSkin(CollapseOptions options) {
  options.preventSelfIntersection = false;
  return options;
}

class MemoryStore : public PatchStore {
 public:
  std::shared_ptr<const Patch> load(Index patch,
                                    std::span<const std::size_t> /*arrays*/) const override {
    return patches[patch];
  }

  std::vector<std::shared_ptr<const Patch>> patches;
};

class Builder {
 public:
  Builder(const TetMesh& mesh, const Seams& seams, const HierarchyOptions& options)
      : mesh_(mesh),
        options_(options),
        original_(mesh),
        coarsener_(original_, seams, withoutSkin(options.collapse), options.tetrahedraPerSegment),
        channels_(channelsOf(mesh.arrays, numericArrays(mesh.arrays), Magnitudes::Include)),
        summarizer_(mesh, channels_),
        vertexIds_(allIndices(mesh.points.size())),
        nextVertexId_(static_cast<Index>(mesh.points.size())),
        producerStarts_{0, static_cast<Index>(mesh.cells.size())} {
    lockExtremes();
    if (options.proveBounds) proof_.emplace(original_, channels_);
  }

  std::shared_ptr<const Hierarchy> build(const Progress& progress) {
    const Progress levels = progress.part(0.1, 1);
    const auto done = [&](std::size_t cells) {
      return 1 - std::sqrt(static_cast<double>(cells) / static_cast<double>(mesh_.cells.size()));
    };
    int stalls = 0;
    double drift = kUsualDrift;
    double volume = 0;
    while (coarsener_.tets().size() > coarsestSize(mesh_.cells.size()) && stalls < 2 &&
           coarsener_.rounds() < kMostRounds) {
      const std::size_t before = coarsener_.tets().size();
      coarsener_.limitDrift(drift);
      addPatches(coarsener_.split(), nodeCount_);
      const std::size_t goal =
          before - coarsener_.fairShareOf(before - before / kReductionPerLevel);
      coarsen(goal, levels.part(done(before), done(goal)));
      const std::size_t after = coarsener_.tets().size();
      stalls = before - after < before / 10 ? stalls + 1 : 0;
      const bool stuck = after > (before + goal) / 2;
      if (!stuck && drift == kUsualDrift) continue;
      if (volume == 0) volume = volumeOf(mesh_);
      if (std::abs(volumeOf(level_->mesh) - volume) > kKeptVolume * volume) {
        drift = kUsualDrift;
      } else if (stuck && drift < kLargestDrift) {
        drift *= 2;
        stalls = 0;
      }
    }
    addPatches(groupIndices(coarsener_.tets().size(), 1, [](Index) { return 0; }), kNone);
    return std::make_shared<Hierarchy>(
        HierarchyInfo{mesh_.arrayInfos(), channels_, mesh_.singlePrecision,
                      options_.collapse.arrays, options_.tetrahedraPerSegment, nodeCount_,
                      std::move(patches_)},
        store_);
  }

 private:
  void lockExtremes() {
    for (const Channel& channel : channels_) {
      const Array& array = mesh_.arrays[channel.array];
      if (array.isLabel || channel.range.width() == 0) continue;
      for (const double extreme : {channel.range.low, channel.range.high}) {
        Index at = 0;
        while (array.get(at, channel.component) != extreme) ++at;
        if (array.association == Association::Points) {
          coarsener_.lock(at);
        } else {
          for (const Index vertex : mesh_.cells[at]) coarsener_.lock(vertex);
        }
      }
    }
  }

  void coarsen(std::size_t goal, const Progress& progress) {
    producerStarts_ = coarsener_.coarsen(goal, progress.part(0, 0.4));
    firstProducer_ = nodeCount_;
    nodeCount_ += static_cast<Index>(producerStarts_.size() - 1);
    level_ = takeSnapshot(coarsener_, original_, channels_, level_.get(), progress.part(0.4, 0.6));
    if (proof_ && level_->locator)
      bounds_ = proof_->prove(*level_->locator, level_->places, level_->originalVertex,
                              progress.part(0.6, 1));
    for (const Index vertex : level_->originalVertex) {
      if (coarsener_.changedIn(vertex) == coarsener_.rounds()) vertexIds_[vertex] = nextVertexId_++;
    }
  }

  /// Cuts the current mesh along both the last round's segments and `consumers`.
  void addPatches(const Groups& consumers, Index firstConsumer) {
    std::vector<std::span<const Index>> cellLists;
    std::vector<std::array<Index, 2>> ends;
    for (Index segment = 0; segment < consumers.size(); ++segment) {
      // A segment's cells ascend, and each producer's are consecutive.
      for (auto cells = consumers[segment]; !cells.empty();
           cells = cells.subspan(cellLists.back().size())) {
        const auto next = std::ranges::upper_bound(producerStarts_, cells[0]);
        cellLists.emplace_back(cells.begin(), std::ranges::lower_bound(cells, *next));
        const auto producer = static_cast<Index>(next - producerStarts_.begin() - 1);
        ends.push_back({level_ ? firstProducer_ + producer : kNone,
                        firstConsumer == kNone ? kNone : firstConsumer + segment});
      }
    }
    const Groups pointSamples = samplesByPatch(cellLists, Association::Points);
    const Groups cellSamples = samplesByPatch(cellLists, Association::Cells);

    const std::size_t first = patches_.size();
    patches_.resize(first + cellLists.size());
    store_->patches.resize(patches_.size());
    parallelTasks(cellLists.size(), [&](std::size_t i) {
      auto patch = std::make_shared<Patch>();
      patch->mesh = extractCells(level_ ? level_->mesh : mesh_, cellLists[i], &patch->vertexIds);
      PatchInfo& info = patches_[first + i];
      info = summarizer_.summarize(patch->mesh, {pointSamples[i], cellSamples[i]}, level_.get());
      info.producer = ends[i][0];
      info.consumer = ends[i][1];
      if (level_) {
        info.surfaceError = surfaceError(cellLists[i]);
        setBounds(patch->vertexIds, info.errors);
        for (Index& id : patch->vertexIds) id = vertexIds_[level_->originalVertex[id]];
      }
      store_->patches[first + i] = std::move(patch);
    });
  }

  /// The original's vertices or cells in each patch, and in one more group, those in none.
  Groups samplesByPatch(std::span<const std::span<const Index>> cellLists,
                        Association association) const {
    const bool needed = std::ranges::count(mesh_.arrays, association, &Array::association) > 0;
    std::vector<Index> patchOfCell(needed ? coarsener_.tets().size() : 0);
    for (Index patch = 0; needed && patch < cellLists.size(); ++patch) {
      for (const Index cell : cellLists[patch]) patchOfCell[cell] = patch;
    }
    const auto cellOf = [&](Index sample) {
      if (level_) return level_->places.cellOf(association, sample);
      if (association == Association::Cells) return sample;
      return original_.stars()[sample].empty() ? kNone : original_.stars()[sample][0] / 4;
    };
    return groupIndices(needed ? mesh_.count(association) : 0, cellLists.size() + 1,
                        [&](Index sample) {
                          const Index cell = cellOf(sample);
                          return cell == kNone ? cellLists.size() : patchOfCell[cell];
                        });
  }

  double surfaceError(std::span<const Index> cells) const {
    const VertexTable& vertices = coarsener_.vertices();
    const auto tets = coarsener_.tets();
    const auto points = vertices.points();
    double sum = 0;
    for (const Index cell : cells) {
      if (vertices[tets[cell][0]].rank == Rank::Interior &&
          vertices[tets[cell][1]].rank == Rank::Interior)
        continue;
      for (Index slot = 0; slot < 4; ++slot) {
        const auto face = oppositeFace(tets, 4 * cell + slot);
        const Vertex& a = vertices[face[0]];
        const Vertex& b = vertices[face[1]];
        const Vertex& c = vertices[face[2]];
        if (std::min({a.rank, b.rank, c.rank}) == Rank::Interior) continue;
        const double distance = (a.drift + b.drift + c.drift) / 3 / vertices.frame().scale;
        sum += distance * distance *
               sizeOf(Triangle{points[face[0]], points[face[1]], points[face[2]]});
      }
    }
    return sum;
  }

  /// `points` are the patch's in the current mesh. A constant array needs no proof.
  void setBounds(std::span<const Index> points, std::vector<ArrayError>& errors) const {
    for (std::size_t array = 0; array < errors.size(); ++array) {
      if (!proof_) {
        errors[array].bound = kInfinity;
      } else if (!bounds_[array].empty()) {
        for (const Index point : points)
          errors[array].bound = std::max(errors[array].bound, bounds_[array][point]);
      }
    }
  }

  const TetMesh& mesh_;
  const HierarchyOptions& options_;
  Locator original_;
  Coarsener coarsener_;
  std::vector<Channel> channels_;
  PatchSummarizer summarizer_;
  std::optional<ErrorBounds> proof_;

  std::unique_ptr<Snapshot> level_;  ///< The current mesh, once it is not the original.
  VertexBounds bounds_;              ///< Of that mesh.
  std::vector<Index> vertexIds_;     ///< A vertex gets a new id whenever it changes.
  Index nextVertexId_;
  std::vector<Index> producerStarts_;  ///< The cells that each of the last round's nodes made.
  Index firstProducer_ = 0;
  Index nodeCount_ = 0;
  std::vector<PatchInfo> patches_;
  std::shared_ptr<MemoryStore> store_ = std::make_shared<MemoryStore>();
};

}  // namespace

std::shared_ptr<const Hierarchy> buildHierarchy(const TetMesh& mesh,
                                                const HierarchyOptions& options,
                                                const Progress& progress) {
  checkSegmentSize(options.tetrahedraPerSegment);
  if (mesh.cells.empty())
    return std::make_shared<Hierarchy>(HierarchyInfo{}, std::make_shared<MemoryStore>());
  if (const auto welded = weldParts(mesh))
    return Builder(welded->mesh, welded->seams, options).build(progress);
  return Builder(mesh, {}, options).build(progress);
}

}  // namespace tetrascope
