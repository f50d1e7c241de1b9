#include "Core/Simplify/Collapse/SegmentSimplifier.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "Core/Simplify/Collapse/Placement.h"

namespace tetrascope {
namespace {

/// How many buckets are merged into one run, and into one pass of Order::Sweep. Longer runs queue
/// edges again less often, but follow the costs less closely. Both must be powers of two.
constexpr CostBucket kBucketsPerRun = 2;
constexpr CostBucket kBucketsPerSweep = 2 * kBucketsPerDoubling;

/// About so many edges of a mesh come to each of its vertices.
constexpr std::size_t kEdgesPerVertex = 7;

/// In a thin part, one collapse may move the surface by this fraction of the local thickness.
constexpr double kMaxDriftOverThickness = 0.5;

/// A cost's bucket is the float's exponent and the first bits of its mantissa. NaN and infinity
/// fall in the highest buckets.
CostBucket bucketOf(float cost) {
  constexpr int kDroppedBits = 23 - std::countr_zero(unsigned{kBucketsPerDoubling});
  return std::bit_cast<std::int32_t>(std::abs(cost)) >> kDroppedBits;
}

}  // namespace

SegmentSimplifier::SegmentSimplifier(EdgeCollapseMesh mesh, std::vector<Index> meshIndices,
                                     const CollapseOptions& options, bool singlePrecision,
                                     std::optional<VolumeAllowance> allowance,
                                     std::optional<SelfIntersectionGuard::SegmentGuard> guard,
                                     std::unique_ptr<CollapseConstraint> constraint)
    : mesh_(std::move(mesh)),
      meshIndices_(std::move(meshIndices)),
      options_(options),
      singlePrecision_(singlePrecision),
      allowance_(std::move(allowance)),
      guard_(std::move(guard)),
      constraint_(std::move(constraint)),
      queue_(kBucketCount),
      changedAt_(meshIndices_.size()),
      neighbourChangedAt_(options.order == Order::DisjointStars ? meshIndices_.size() : 0) {
  log_.reserve(meshIndices_.size());
  for (Index vertex = 0; vertex < meshIndices_.size(); ++vertex) {
    if (mesh_.vertices()[vertex].mobility != Mobility::Free) continue;
    if (options.queuesVertices) {
      enqueueVertex(vertex);
      continue;
    }
    for (const Index other : mesh_.neighbours(vertex)) {
      if (other > vertex || mesh_.vertices()[other].mobility != Mobility::Free)
        enqueueEdge(vertex, other);
    }
  }
  advance(0);
}

void SegmentSimplifier::advance(CostBucket end) {
  std::vector<Candidate> candidates;
  while (bucket_ < kBucketCount) {
    if (queue_[bucket_].empty()) {
      queue_[bucket_++] = std::vector<Candidate>();
      continue;
    }
    if (bucket_ >= end) return;
    candidates.clear();
    std::swap(candidates, queue_[bucket_]);
    if (options_.queuesVertices) {
      for (const Candidate& candidate : candidates) attemptVertex(candidate.removed);
    } else {
      run(candidates);
    }
  }
}

void SegmentSimplifier::countWaitingEdges(std::span<std::size_t> counts) const {
  for (CostBucket bucket = bucket_; bucket < kBucketCount; ++bucket)
    counts[bucket] += queue_[bucket].size() * (options_.queuesVertices ? kEdgesPerVertex : 1);
}

/// Attempts one bucket's candidates. Except in Order::GlobalQueue, changed edges are queued again
/// only at the end, so a run touches no vertex twice.
void SegmentSimplifier::run(std::vector<Candidate>& candidates) {
  const auto isStale = [&](const Candidate& candidate) {
    return std::max(changedAt_[candidate.kept], changedAt_[candidate.removed]) > candidate.time;
  };
  std::erase_if(candidates, isStale);
  const std::size_t start = log_.size();
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const Candidate& candidate = candidates[i];
    if (isStale(candidate)) continue;
    if (!neighbourChangedAt_.empty() && std::max(neighbourChangedAt_[candidate.kept],
                                                 neighbourChangedAt_[candidate.removed]) > start) {
      queue_[bucket_].push_back(candidate);
      continue;
    }
    // A run jumps about the segment, which is larger than the nearest cache.
    if (i + 1 < candidates.size()) {
      mesh_.prefetch(candidates[i + 1].kept);
      mesh_.prefetch(candidates[i + 1].removed);
    }
    if (options_.wholeCells) {
      attemptCell(candidate);
    } else {
      attempt(candidate);
    }
    if (options_.order == Order::GlobalQueue) enqueueChanged();
  }
  enqueueChanged();
}

void SegmentSimplifier::enqueueChanged() {
  for (const Index vertex : changed_) {
    const auto neighbours = mesh_.neighbours(vertex);
    for (const Index other : neighbours) mesh_.vertices().prefetch(other);
    for (const Index other : neighbours) {
      // An edge between two changed vertices is left to the later one.
      if (changedAt_[other] < changedAt_[vertex]) enqueueEdge(vertex, other);
    }
  }
  changed_.clear();
}

/// Queues an edge once if its new vertex may go anywhere, and else once for each end that may be
/// kept.
void SegmentSimplifier::enqueueEdge(Index a, Index b) {
  const VertexTable& vertices = mesh_.vertices();
  const bool intoA = mayCollapseInto(vertices[a], vertices[b]);
  const bool intoB = mayCollapseInto(vertices[b], vertices[a]);
  if (intoA && intoB && options_.placement == Placement::Optimal &&
      vertices[a].vertexClass != VertexClass::Corner) {
    const EdgeCost cost = vertices.edgeCost(a, b, vertices.blendWeight(a, b));
    enqueue(cost(cheapestFraction(cost)), {a, b, static_cast<Index>(log_.size()), false});
    return;
  }
  if (intoA) enqueueHalfEdge(a, b);
  if (intoB) enqueueHalfEdge(b, a);
}

/// The cost of collapsing `removed` into `kept`, which stays where it is.
float SegmentSimplifier::halfEdgeCost(Index kept, Index removed) const {
  const VertexTable& vertices = mesh_.vertices();
  const bool keepsValues =
      options_.placement == Placement::Endpoint || vertices[kept].mobility != Mobility::Free;
  const float valueWeight =
      keepsValues ? vertices[removed].weight : vertices.blendWeight(kept, removed);
  const float cost = vertices.edgeCost(kept, removed, valueWeight).constant;
  return options_.meanCost ? cost / (vertices[kept].weight + vertices[removed].weight) : cost;
}

void SegmentSimplifier::enqueueHalfEdge(Index kept, Index removed) {
  enqueue(halfEdgeCost(kept, removed), {kept, removed, static_cast<Index>(log_.size()), true});
}

/// A cost's bucket, rounded down to the start of its run, but never below the current one.
CostBucket SegmentSimplifier::queueBucket(float cost) const {
  const CostBucket step =
      options_.order == Order::GlobalQueue
          ? 1
          : (options_.order == Order::Sweep ? kBucketsPerSweep : kBucketsPerRun);
  return std::max(bucketOf(cost) & -step, bucket_);
}

void SegmentSimplifier::enqueue(float cost, const Candidate& candidate) {
  queue_[queueBucket(cost)].push_back(candidate);
}

bool SegmentSimplifier::keepsTopology(Index kept, Index removed) {
  if (mesh_.vertices()[removed].vertexClass != VertexClass::Interior)
    return mesh_.keepsTopology(kept, removed);
  return !mesh_.vertices()[kept].isOnRim || mesh_.keepsTopologyAtRim(kept, removed);
}

/// Checks a candidate's topology, then tries positions from the best to the safest.
void SegmentSimplifier::attempt(const Candidate& candidate) {
  const VertexTable& vertices = mesh_.vertices();
  const Index kept = candidate.kept;
  const Index removed = candidate.removed;
  const bool onSurface = vertices[removed].vertexClass != VertexClass::Interior;
  if (!keepsTopology(kept, removed)) return;
  if (candidate.staysAtKept) {
    const Vec3 position = vertices.points()[kept];
    if (mesh_.cavityOfVertex(removed, kept).admits(position))
      collapseUnlessBlocked(kept, removed, position);
    return;
  }
  const Cavity& cavity = mesh_.cavityOfEdge(kept, removed);
  const auto succeedsAt = [&](const Vec3& ideal) {
    const Vec3 position = singlePrecision_ ? roundedToFloat(ideal) : ideal;
    return cavity.admits(position) && collapseUnlessBlocked(kept, removed, position);
  };
  const Vec3 onEdge = cheapestOnEdge(vertices, kept, removed);
  if (!onSurface && succeedsAt(cheapestNear(vertices, kept, removed, onEdge))) return;
  if (onSurface && succeedsAt(keepingVolume(mesh_, kept, removed, onEdge))) return;
  if (succeedsAt(onEdge)) return;
  if (cavity.admits(vertices.points()[kept])) enqueueHalfEdge(kept, removed);
  if (cavity.admits(vertices.points()[removed])) enqueueHalfEdge(removed, kept);
}

/// Makes and logs a valid collapse, unless a limit, the guard or the constraint vetoes it.
bool SegmentSimplifier::collapseUnlessBlocked(Index kept, Index removed, const Vec3& position) {
  const bool onSurface = mesh_.vertices()[removed].vertexClass != VertexClass::Interior;
  const float drift = onSurface ? surfaceDrift(mesh_, kept, removed, position) : 0;
  const int thinness =
      std::max(mesh_.vertices()[kept].thinness, mesh_.vertices()[removed].thinness);
  if (drift > options_.largestDrift ||
      drift * static_cast<float>(thinness) > kMaxDriftOverThickness * kThinFraction)
    return false;
  if (onSurface && allowance_ && !allowance_->admits(mesh_, kept, removed, position)) return false;
  Collapse collapse{position,
                    meshIndices_[kept],
                    meshIndices_[removed],
                    drift,
                    static_cast<std::uint16_t>(bucket_),
                    0};
  if (onSurface && guard_ && !guard_->admits(log_, collapse)) return false;
  if (constraint_ && !constraint_->allows(mesh_, meshIndices_, kept, removed)) return false;
  if (onSurface && allowance_) allowance_->spend();
  collapse.cellsRemoved = static_cast<std::uint8_t>(mesh_.collapse(kept, removed, position));
  cellsRemoved_ += collapse.cellsRemoved;
  log_.push_back(collapse);
  changedAt_[removed] = kNone;
  changedAt_[kept] = static_cast<Index>(log_.size());
  if (!options_.queuesVertices && (changed_.empty() || changed_.back() != kept))
    changed_.push_back(kept);
  if (!neighbourChangedAt_.empty()) {
    for (const Index other : mesh_.neighbours(kept)) neighbourChangedAt_[other] = changedAt_[kept];
  }
  return true;
}

}  // namespace tetrascope
