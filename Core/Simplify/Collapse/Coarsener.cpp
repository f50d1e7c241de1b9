#include "Core/Simplify/Collapse/Coarsener.h"

#include <algorithm>
#include <atomic>
#include <optional>

#include "Core/Base/Parallel.h"
#include "Core/Base/Renumbering.h"
#include "Core/Mesh/Regions.h"
#include "Core/Partition/Segments.h"
#include "Core/Simplify/Collapse/InitialQuadrics.h"
#include "Core/Simplify/Collapse/MeshCache.h"

namespace tetrascope {

Coarsener::Coarsener(const TetMesh& original, const Seams& seams, const CollapseOptions& options,
                     std::size_t tetrahedraPerSegment, CoarsenerState state)
    : original_(original),
      options_(checked(options)),
      segmentSize_(tetrahedraPerSegment),
      regions_(numberRegions(original_, options.regionArray, seams.partOfCell)),
      layers_(seams.layerOfPoint),
      rounding_(roundingOf(original_)),
      vertices_(std::move(state.vertices)),
      originalWeights_(std::move(state.originalWeights)),
      mergedInto_(std::move(state.mergedInto)),
      changedIn_(std::move(state.changedIn)),
      tets_(std::move(state.cells.tets)),
      ancestors_(std::move(state.cells.ancestors)),
      round_(state.round) {}

Coarsener::Coarsener(const CellLocator& original, const Seams& seams,
                     const CollapseOptions& options, std::size_t tetrahedraPerSegment)
    : Coarsener(original.mesh(), seams, options, tetrahedraPerSegment, {}) {
  originalWeights_.resize(original_.points.size());
  mergedInto_.resize(original_.points.size(), kNone);
  changedIn_.resize(original_.points.size());
  // Partitioning is largely serial, so the first partition is made while the quadrics are computed.
  parallelInvoke(
      [&] {
        MeshCache* cache = options_.cache;
        const bool isKnown = cache != nullptr && cache->segmentSize == segmentSize_;
        segments_ = isKnown ? cache->segments
                            : partitionCells(original_.points, original_.cells, segmentSize_);
        if (cache != nullptr && !isKnown)
          std::tie(cache->segmentSize, cache->segments) = std::tie(segmentSize_, segments_);
      },
      [&] {
        vertices_ = initialVertexTable(original_, original.stars(),
                                       steeringChannels(original_, options), regions_, options);
      });
  parallelEach(original_.points.size(), [&](std::size_t vertex) {
    originalWeights_[vertex] = vertices_[static_cast<Index>(vertex)].weight;
  });
  for (const Index vertex : seams.unwelded) lock(vertex);
}

void Coarsener::lock(Index vertex) {
  vertices_[vertex].mobility = std::max(vertices_[vertex].mobility, Mobility::Locked);
}

void Coarsener::holdBorder(std::span<const Index> vertices) {
  border_.assign(vertices.begin(), vertices.end());
  for (const Index vertex : vertices) lock(vertex);
}

void Coarsener::freezeBorder(std::span<const Index> vertices) {
  border_.assign(vertices.begin(), vertices.end());
  for (const Index vertex : vertices)
    unfrozenMobilities_.push_back(std::exchange(vertices_[vertex].mobility, Mobility::Frozen));
}

CoarsenerState Coarsener::release() && {
  for (std::size_t i = 0; i < unfrozenMobilities_.size(); ++i)
    vertices_[border_[i]].mobility = unfrozenMobilities_[i];
  if (round_ == 0) replaceCells({original_.cells, allIndices(original_.cells.size())});
  return {std::move(vertices_),
          std::move(originalWeights_),
          std::move(mergedInto_),
          std::move(changedIn_),
          {std::move(tets_), std::move(ancestors_)},
          round_};
}

void Coarsener::replaceCells(Cells cells) {
  tets_ = std::move(cells.tets);
  ancestors_ = std::move(cells.ancestors);
  ++round_;
}

void Coarsener::moveVertex(Index vertex, const Vec3& position) {
  if (std::exchange(vertices_.points()[vertex], position) != position)
    changedIn_[vertex] = static_cast<std::uint8_t>(std::max(1, round_));
}

void Coarsener::finish() {
  vertices_.keepOnlyPoints();
  segments_ = {};
  segmentOfVertex_ = std::vector<Index>();
}

bool Coarsener::isOriginal(Index cell) const {
  const Tet& tet = tets()[cell];
  return (changedIn_[tet[0]] | changedIn_[tet[1]] | changedIn_[tet[2]] | changedIn_[tet[3]]) == 0 &&
         tet == original_.cells[ancestor(cell)];
}

Index Coarsener::survivor(Index vertex) const {
  while (mergedInto_[vertex] != kNone) vertex = mergedInto_[vertex];
  return vertex;
}

const Groups& Coarsener::split() {
  // With a larger fraction of the vertices locked, a round achieves little, so the segments grow by
  // half until there are fewer.
  constexpr double kMaxLockedFraction = 0.4;
  for (bool known = round_ == 0;; known = false, segmentSize_ += segmentSize_ / 2) {
    if (!known) segments_ = partitionCells(points(), tets(), segmentSize_, round_);
    findSeams();
    if (seamFraction_ == 0 || seamFraction_ + borderFraction_ <= kMaxLockedFraction)
      return segments_;
  }
}

const Groups& Coarsener::split(Groups segments) {
  segments_ = std::move(segments);
  findSeams();
  return segments_;
}

std::size_t Coarsener::removalQuota(std::size_t cells) const {
  // A locked vertex also holds back some of its neighbours, so it counts for this much.
  constexpr double kSeamReach = 1.3;
  // However much is locked, a round takes on this fraction of the work, so that it makes progress.
  constexpr double kMinQuota = 0.3;
  const double localFraction =
      static_cast<double>(tets().size()) / static_cast<double>(allReduceCellCount());
  const double held =
      options_.comm->allReduceSum(localFraction * (seamFraction_ + borderFraction_));
  return static_cast<std::size_t>(
      std::ceil(static_cast<double>(cells) * std::max(kMinQuota, 1 - kSeamReach * held)));
}

/// Finds each vertex's segment, and the fractions of the vertices that are locked.
void Coarsener::findSeams() {
  constexpr Index kUnused = 0;
  constexpr Index kShared = kNone;
  const auto cells = tets();
  std::vector<std::atomic<Index>> owners(original_.points.size());
  parallelTasks(segments_.size(), [&](std::size_t segment) {
    const auto self = static_cast<Index>(segment + 1);
    for (const Index cell : segments_[segment]) {
      for (const Index vertex : cells[cell]) {
        Index owner = owners[vertex].load(std::memory_order_relaxed);
        if (owner == self || owner == kShared) continue;
        if (owner != kUnused || !owners[vertex].compare_exchange_strong(owner, self))
          owners[vertex] = kShared;
      }
    }
  });
  segmentOfVertex_.resize(original_.points.size());
  std::size_t used = 0;
  std::size_t shared = 0;
  for (std::size_t vertex = 0; vertex < original_.points.size(); ++vertex) {
    const Index owner = owners[vertex].load(std::memory_order_relaxed);
    segmentOfVertex_[vertex] = owner == kShared ? static_cast<Index>(segments_.size()) : owner - 1;
    used += std::size_t{owner != kUnused};
    shared += std::size_t{owner == kShared};
  }
  used = std::max<std::size_t>(used, 1);
  seamFraction_ = static_cast<double>(shared) / static_cast<double>(used);
  const auto held = std::ranges::count_if(border_, [&](Index vertex) { return !onSeam(vertex); });
  borderFraction_ = static_cast<double>(held) / static_cast<double>(used);
}

/// Copies a segment out of the mesh, with its own vertex numbers and its seam locked.
SegmentSimplifier Coarsener::simplifierOf(std::size_t segment,
                                          const SelfIntersectionGuard& intersectionGuard) const {
  const auto cells = segments_[segment];
  const auto all = tets();
  Renumbering renumber(cells.size() / 3);
  std::vector<Tet> localTets(cells.size());
  std::vector<Index> regions;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Index cell = cells[i];
    for (int slot = 0; slot < 4; ++slot) localTets[i][slot] = renumber(all[cell][slot]);
    if (!regions_.empty()) regions.push_back(regions_[ancestor(cell)]);
  }
  std::vector<Index> meshIndices = std::move(renumber).release();
  VertexTable vertices = vertices_.subset(meshIndices);
  const Mobility seams = history_ != nullptr ? Mobility::Frozen : Mobility::Locked;
  for (Index i = 0; i < meshIndices.size(); ++i) {
    if (onSeam(meshIndices[i])) vertices[i].mobility = std::max(vertices[i].mobility, seams);
  }
  std::optional<SelfIntersectionGuard::SegmentGuard> guard;
  if (options_.preventSelfIntersection) guard.emplace(intersectionGuard, segment);
  return {EdgeCollapseMesh(std::move(localTets), std::move(regions), std::move(vertices),
                           options_.goodShape),
          std::move(meshIndices),
          options_,
          original_.singlePrecision,
          allowances_.empty() ? std::nullopt : std::optional(allowances_[segment]),
          std::move(guard),
          makeConstraint_ ? makeConstraint_() : nullptr};
}

/// Logs about enough collapses to remove `cellsToRemove` cells on all ranks. A sample of the
/// segments climbs the cost buckets in step, until it has removed its proportion. That tells how
/// far the others need to go, so each of them can be done in one visit, while it is in cache.
Coarsener::Logs Coarsener::logCollapses(std::size_t cellsToRemove,
                                        const SelfIntersectionGuard& intersectionGuard,
                                        const Progress& progress) {
  const std::size_t count = segments_.size();
  const Communicator& comm = *options_.comm;
  // The sample's size trades the accuracy of that estimate against memory and cache misses. The
  // ranks pool their samples, so each needs fewer.
  constexpr std::size_t kSampleOneIn = 8;
  constexpr Index kMinSampleOnAllRanks = 12;
  constexpr Index kMinSample = 4;
  constexpr std::size_t kMaxSample = 32;
  const std::size_t least = std::max(kMinSample, kMinSampleOnAllRanks / comm.size());
  const std::size_t sampleSize =
      std::min(count, std::clamp<std::size_t>(count / kSampleOneIn, least, kMaxSample));
  std::vector<std::size_t> order = allIndices<std::size_t>(count);
  std::ranges::sort(order, {}, mixBits);
  std::vector<std::optional<SegmentSimplifier>> sample(sampleSize);
  const double sampled =
      static_cast<double>(sample.size()) / std::max(1.0, static_cast<double>(count));
  parallelTasks(sample.size(), [&](std::size_t i) {
    sample[i].emplace(simplifierOf(order[i], intersectionGuard));
  });

  std::size_t sampleCells = 0;
  for (std::size_t i = 0; i < sample.size(); ++i) sampleCells += segments_[order[i]].size();
  const auto extrapolated = [&](std::size_t inSample) {
    return inSample * tets().size() / std::max<std::size_t>(1, sampleCells);
  };
  // Each step takes every sampled segment through the cache again, so the climb skips the cheapest
  // buckets. It starts where the queued edges number half of the cells to remove, since fewer are
  // unlikely to reach the goal.
  std::vector<std::size_t> edges(kBucketCount);
  for (const auto& simplifier : sample) simplifier->countWaitingEdges(edges);
  std::partial_sum(edges.begin(), edges.end(), edges.begin());
  std::ranges::transform(edges, edges.begin(), extrapolated);
  edges = comm.allReduceSums(edges);
  const auto start = static_cast<CostBucket>(
      std::ranges::lower_bound(edges, std::min(edges.back(), cellsToRemove / 2)) - edges.begin());
  CostBucket end = 0;
  for (std::size_t removed = 0; removed < cellsToRemove && end < kBucketCount;) {
    CostBucket lowest = kBucketCount;
    for (const auto& simplifier : sample) lowest = std::min(lowest, simplifier->nextBucket());
    // A step doubles the cost. From nine tenths of the goal on it is half as long, to overshoot
    // less.
    const bool isFarFromGoal = 10 * removed < 9 * cellsToRemove;
    end = std::max(-comm.allReduceMax(-lowest), start) +
          (isFarFromGoal ? kBucketsPerDoubling : kBucketsPerDoubling / 2);
    parallelTasks(sample.size(), [&](std::size_t i) { sample[i]->advance(end); });
    removed = 0;
    for (const auto& simplifier : sample) removed += simplifier->cellsRemoved();
    removed = comm.allReduceSum(extrapolated(removed));
    progress.report(
        sampled * std::min(1.0, static_cast<double>(removed) / static_cast<double>(cellsToRemove)));
  }

  isExhausted_ = end >= kBucketCount;
  Logs logs(count);
  limitedByVolume_.assign(count, 0);
  const auto finish = [&](std::size_t i) {
    SegmentSimplifier simplifier =
        i < sample.size() ? std::move(*sample[i]) : simplifierOf(order[i], intersectionGuard);
    simplifier.advance(end);
    logs[order[i]] = simplifier.log();
    limitedByVolume_[order[i]] = std::uint8_t{simplifier.isLimitedByVolume()};
  };
  parallelTasks(count, finish, progress);
  return logs;
}

/// Simplifies again, one at a time, the segments whose moved boundary intersects an earlier one's.
void Coarsener::redoConflicts(SelfIntersectionGuard& intersectionGuard, Logs& logs) const {
  for (const std::size_t segment : intersectionGuard.resolve(logs)) {
    CollapseLog& log = logs[segment];
    const std::size_t wanted = cellsRemovedBy(log);
    SegmentSimplifier simplifier = simplifierOf(segment, intersectionGuard);
    simplifier.advance(log.back().bucket + 1);
    log = simplifier.log();
    truncateLogs({&log, 1}, wanted);
    intersectionGuard.commit(segment, log);
  }
}

/// Applies the logs to the whole mesh's vertices. rebuildCells then updates the cells.
void Coarsener::replay(const Logs& logs) {
  const auto apply = [&](const Collapse& collapse) {
    Vertex& kept = vertices_[collapse.kept];
    kept.drift =
        std::hypot(std::max(kept.drift, vertices_[collapse.removed].drift), collapse.drift);
    vertices_.merge(collapse.kept, collapse.removed, collapse.position);
    mergedInto_[collapse.removed] = collapse.kept;
    if (options_.placement == Placement::Optimal && kept.mobility == Mobility::Free &&
        !onSeam(collapse.kept)) {
      changedIn_[collapse.kept] = static_cast<std::uint8_t>(round_ + 1);
    }
  };
  Logs intoSeams(logs.size());
  parallelTasks(logs.size(), [&](std::size_t segment) {
    for (const Collapse& collapse : logs[segment]) {
      if (onSeam(collapse.kept)) {
        intoSeams[segment].push_back(collapse);
      } else {
        apply(collapse);
      }
    }
  });
  // Several segments may collapse into one seam vertex. One thread applies all of those collapses,
  // in the segments' order, so the result is deterministic. Threads take vertices in blocks, to
  // avoid false sharing.
  constexpr Index kVerticesPerBlock = 64;
  const std::size_t threads = threadCount();
  parallelTasks(threads, [&](std::size_t thread) {
    for (const CollapseLog& log : intoSeams) {
      for (const Collapse& collapse : log) {
        if (collapse.kept / kVerticesPerBlock % threads == thread) apply(collapse);
      }
    }
  });
}

/// Replaces each cell's vertices by their survivors, and drops the cells that have collapsed.
/// Returns where each segment's cells start.
std::vector<Index> Coarsener::rebuildCells(const Logs& logs) {
  std::vector<Index> starts{0};
  for (std::size_t segment = 0; segment < logs.size(); ++segment) {
    const std::size_t left = segments_[segment].size() - cellsRemovedBy(logs[segment]);
    starts.push_back(starts.back() + static_cast<Index>(left));
  }
  const auto old = tets();
  std::vector<Tet> cells = largeVector<Tet>(starts.back());
  std::vector<Index> ancestors(starts.back());
  parallelTasks(logs.size(), [&](std::size_t segment) {
    const auto& log = logs[segment];
    // Path compression: going backwards links each removed vertex directly to its survivor.
    std::for_each(log.rbegin(), log.rend(), [&](const Collapse& collapse) {
      mergedInto_[collapse.removed] = survivor(collapse.kept);
    });
    const auto current = [&](Index vertex) {
      return mergedInto_[vertex] == kNone ? vertex : mergedInto_[vertex];
    };
    Index next = starts[segment];
    for (const Index cell : segments_[segment]) {
      const Tet tet{current(old[cell][0]), current(old[cell][1]), current(old[cell][2]),
                    current(old[cell][3])};
      if (repeatsVertex(tet) && !repeatsVertex(old[cell])) continue;
      cells[next] = tet;
      ancestors[next++] = ancestor(cell);
    }
  });
  replaceCells({std::move(cells), std::move(ancestors)});
  return starts;
}

void Coarsener::divideVolumeBudget() {
  if (options_.maxVolumeChange >= 1) return;
  VolumeBudget::Round round{tets(), vertices_, segments_, {}};
  if (!regions_.empty()) round.regionOf = [&](Index cell) { return regions_[ancestor(cell)]; };
  allowances_ = volumeBudget_.divide(round, options_);
}

std::vector<Index> Coarsener::coarsen(std::size_t goal, const Progress& progress) {
  const std::size_t cells = allReduceCellCount();
  std::size_t cellsToRemove = cells - std::min(goal, cells);
  isExhausted_ = false;
  divideVolumeBudget();
  SelfIntersectionGuard intersectionGuard(
      {tets(), &vertices_, segmentOfVertex_, segments_.size(), layers_, rounding_});
  Logs logs = cellsToRemove > 0 ? logCollapses(cellsToRemove, intersectionGuard, progress)
                                : Logs(segments_.size());
  if (isExhausted_ && fractionWhenExhausted_ < 1) {
    double possible = 0;
    for (const CollapseLog& log : logs) possible += static_cast<double>(cellsRemovedBy(log));
    cellsToRemove = std::min(
        cellsToRemove,
        static_cast<std::size_t>(fractionWhenExhausted_ * options_.comm->allReduceSum(possible)));
  }
  truncateLogs(logs, cellsToRemove, *options_.comm);
  if (options_.preventSelfIntersection) redoConflicts(intersectionGuard, logs);
  replay(logs);
  for (std::size_t i = 0; history_ != nullptr && i < logs.size(); ++i)
    history_->insert(history_->end(), logs[i].begin(), logs[i].end());
  return rebuildCells(logs);
}

}  // namespace tetrascope
