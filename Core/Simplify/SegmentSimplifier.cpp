#include "Core/Simplify/SegmentSimplifier.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "Core/Simplify/Placement.h"

namespace tetrascope {
namespace {

constexpr Level kLevelsPerRun = 2;

/// A float's exponent and the first bits of its mantissa. Past the last level are NaN and infinity.
Level levelOf(float cost) {
  constexpr int kDroppedBits = 23 - std::countr_zero(unsigned{kLevelsPerDoubling});
  return std::bit_cast<std::int32_t>(std::abs(cost)) >> kDroppedBits;
}

bool mayCollapseInto(const Vertex& kept, const Vertex& removed) {
  if (removed.mobility != Mobility::Free || removed.rank > kept.rank) return false;
  return kept.mobility == Mobility::Free ||
         (kept.mobility == Mobility::Locked && removed.rank == Rank::Interior);
}

}  // namespace

SegmentSimplifier::SegmentSimplifier(CollapseMesh mesh, std::vector<Index> meshIndices,
                                     const CollapseOptions& options, bool singlePrecision,
                                     std::optional<Skin::Guard> guard)
    : mesh_(std::move(mesh)),
      meshIndices_(std::move(meshIndices)),
      placement_(options.placement),
      order_(options.order),
      largestDrift_(options.largestDrift),
      singlePrecision_(singlePrecision),
      guard_(std::move(guard)),
      queue_(kLevelCount),
      changedAt_(meshIndices_.size()) {
  log_.reserve(meshIndices_.size());
  for (Index vertex = 0; vertex < meshIndices_.size(); ++vertex) {
    if (mesh_.vertices()[vertex].mobility != Mobility::Free) continue;
    for (const Index other : mesh_.neighbours(vertex)) {
      if (other > vertex || mesh_.vertices()[other].mobility != Mobility::Free)
        offerEdge(vertex, other);
    }
  }
  advance(0);
}

void SegmentSimplifier::advance(Level end) {
  std::vector<Candidate> candidates;
  while (level_ < kLevelCount) {
    if (queue_[level_].empty()) {
      queue_[level_++] = std::vector<Candidate>();
      continue;
    }
    if (level_ >= end) return;
    candidates.clear();
    std::swap(candidates, queue_[level_]);
    run(candidates);
  }
}

void SegmentSimplifier::countWaitingEdges(std::span<std::size_t> counts) const {
  for (Level level = level_; level < kLevelCount; ++level) counts[level] += queue_[level].size();
}

void SegmentSimplifier::run(std::vector<Candidate>& candidates) {
  const auto isStale = [&](const Candidate& candidate) {
    return std::max(changedAt_[candidate.kept], changedAt_[candidate.removed]) > candidate.time;
  };
  std::erase_if(candidates, isStale);
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const Candidate& candidate = candidates[i];
    if (isStale(candidate)) continue;
    // A run skips about the segment, which is larger than the nearest cache.
    if (i + 1 < candidates.size()) {
      mesh_.prefetch(candidates[i + 1].kept);
      mesh_.prefetch(candidates[i + 1].removed);
    }
    attempt(candidate);
    if (order_ == Order::GlobalQueue) offerChanged();
  }
  offerChanged();
}

void SegmentSimplifier::offerChanged() {
  for (const Index vertex : changed_) {
    const auto neighbours = mesh_.neighbours(vertex);
    for (const Index other : neighbours) mesh_.vertices().prefetch(other);
    for (const Index other : neighbours) {
      // An edge between two changed vertices is left to the later one.
      if (changedAt_[other] < changedAt_[vertex]) offerEdge(vertex, other);
    }
  }
  changed_.clear();
}

void SegmentSimplifier::offerEdge(Index a, Index b) {
  const VertexTable& vertices = mesh_.vertices();
  const bool intoA = mayCollapseInto(vertices[a], vertices[b]);
  const bool intoB = mayCollapseInto(vertices[b], vertices[a]);
  if (intoA && intoB && placement_ == Placement::Optimal && vertices[a].rank != Rank::Corner) {
    const EdgeCost cost = vertices.edgeCost(a, b, vertices.blendWeight(a, b));
    enqueue(cost(cheapestFraction(cost)), {a, b, static_cast<Index>(log_.size()), false});
    return;
  }
  if (intoA) offerEnd(a, b);
  if (intoB) offerEnd(b, a);
}

void SegmentSimplifier::offerEnd(Index kept, Index removed) {
  const VertexTable& vertices = mesh_.vertices();
  const bool keepsValues =
      placement_ == Placement::Endpoint || vertices[kept].mobility != Mobility::Free;
  const float valueWeight =
      keepsValues ? vertices[removed].weight : vertices.blendWeight(kept, removed);
  enqueue(vertices.edgeCost(kept, removed, valueWeight).constant,
          {kept, removed, static_cast<Index>(log_.size()), true});
}

void SegmentSimplifier::enqueue(float cost, const Candidate& candidate) {
  Level level = levelOf(cost);
  if (order_ == Order::IndependentEdges) level &= -kLevelsPerRun;
  queue_[std::max(level, level_)].push_back(candidate);
}

void SegmentSimplifier::attempt(const Candidate& candidate) {
  const VertexTable& vertices = mesh_.vertices();
  const Index kept = candidate.kept;
  const Index removed = candidate.removed;
  const bool onSurface = vertices[removed].rank != Rank::Interior;
  if (onSurface && !mesh_.keepsTopology(kept, removed)) return;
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
  if (vertices[kept].rank == Rank::Surface &&
      succeedsAt(keepingVolume(mesh_, kept, removed, onEdge)))
    return;
  if (succeedsAt(onEdge)) return;
  if (cavity.admits(vertices.points()[kept])) offerEnd(kept, removed);
  if (cavity.admits(vertices.points()[removed])) offerEnd(removed, kept);
}

bool SegmentSimplifier::collapseUnlessBlocked(Index kept, Index removed, const Vec3& position) {
  const bool onSurface = mesh_.vertices()[removed].rank != Rank::Interior;
  const float drift = onSurface ? surfaceDrift(mesh_, kept, removed, position) : 0;
  if (drift > largestDrift_) return false;
  Collapse collapse{position,
                    meshIndices_[kept],
                    meshIndices_[removed],
                    drift,
                    static_cast<std::uint16_t>(level_),
                    0};
  if (onSurface && guard_ && !guard_->admits(log_, collapse)) return false;
  collapse.cellsRemoved = static_cast<std::uint8_t>(mesh_.collapse(kept, removed, position));
  cellsRemoved_ += collapse.cellsRemoved;
  log_.push_back(collapse);
  changedAt_[removed] = kNone;
  changedAt_[kept] = static_cast<Index>(log_.size());
  changed_.push_back(kept);
  return true;
}

}  // namespace tetrascope
