// The SegmentSimplifier's moves that try several half-edge collapses for one candidate.

#include <algorithm>

#include "Core/Simplify/Collapse/SegmentSimplifier.h"

namespace tetrascope {

/// A tetrahedron collapse (Trotts et al. 1998, 4): collapses the cheapest cell at the edge into
/// `kept`, an edge at a time. If some edges are rejected, the cell collapses only to a face or an
/// edge.
void SegmentSimplifier::attemptCell(const Candidate& candidate) {
  const Index kept = candidate.kept;
  const auto mayFollow = [&](Index vertex) {
    return vertex != kept && mayCollapseInto(mesh_.vertices()[kept], mesh_.vertices()[vertex]);
  };
  Tet cheapest{};
  float least = std::numeric_limits<float>::infinity();
  for (const Index corner : mesh_.star(candidate.removed)) {
    const Tet& tet = mesh_.cell(corner / 4);
    if (!contains(tet, kept)) continue;
    float cost = 0;
    for (const Index vertex : tet) cost += mayFollow(vertex) ? halfEdgeCost(kept, vertex) : 0;
    if (!(cost > least)) std::tie(cheapest, least) = std::pair{tet, cost};
  }
  if (queueBucket(least) > bucket_) {
    enqueue(least, candidate);
    return;
  }
  attempt(candidate);
  for (const Index vertex : cheapest) {
    if (changedAt_[candidate.removed] != kNone || changedAt_[vertex] == kNone || !mayFollow(vertex))
      continue;
    const auto neighbours = mesh_.neighbours(vertex);
    if (std::ranges::find(neighbours, kept) != neighbours.end()) attempt({kept, vertex, 0, true});
  }
}

void SegmentSimplifier::listTargets(Index removed) {
  targets_.clear();
  for (const Index kept : mesh_.neighbours(removed)) {
    if (!mayCollapseInto(mesh_.vertices()[kept], mesh_.vertices()[removed])) continue;
    const float cost = halfEdgeCost(kept, removed);
    targets_.emplace_back(std::isnan(cost) ? std::numeric_limits<float>::infinity() : cost, kept);
  }
}

void SegmentSimplifier::enqueueVertex(Index removed) {
  listTargets(removed);
  if (!targets_.empty()) enqueue(std::ranges::min(targets_).first, {removed, removed, 0, true});
}

/// A vertex's cost is brought up to date only when it comes up. It then goes back into the queue if
/// that has risen, and otherwise tries its neighbours from the cheapest on, all with one cavity.
void SegmentSimplifier::attemptVertex(Index removed) {
  // A smaller rise is not worth another look at all neighbours.
  constexpr CostBucket kSlack = kBucketsPerDoubling / 2;
  listTargets(removed);
  if (targets_.empty()) return;
  if (const float least = std::ranges::min(targets_).first; queueBucket(least) > bucket_ + kSlack)
    return enqueue(least, {removed, removed, 0, true});
  std::ranges::sort(targets_);
  const Cavity& cavity = mesh_.cavityOfVertex(removed, kNone);
  for (const auto& [cost, kept] : targets_) {
    const Vec3 position = mesh_.vertices().points()[kept];
    if (cavity.admitsVertex(kept, position) && keepsTopology(kept, removed) &&
        collapseUnlessBlocked(kept, removed, position))
      return;
  }
}

}  // namespace tetrascope
