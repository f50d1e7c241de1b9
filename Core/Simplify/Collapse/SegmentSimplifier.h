#pragma once

#include <cstdint>
#include <vector>

#include "Core/Simplify/Collapse/CollapseConstraint.h"
#include "Core/Simplify/Collapse/CollapseOptions.h"
#include "Core/Simplify/Collapse/EdgeCollapseMesh.h"
#include "Core/Simplify/Collapse/SelfIntersectionGuard.h"
#include "Core/Simplify/Collapse/VolumeBudget.h"

namespace tetrascope {

/// Greedy edge collapse on one segment: collapses its edges in the order of their quadric error,
/// and logs them. Any prefix of the log is valid, so Coarsener can decide afterwards how far all
/// segments go.
///
/// Candidates wait in a bucket queue, by the logarithm of their cost. When one comes up, it must
/// pass the link condition, the Cavity, the limits on drift and volume, the self-intersection guard
/// and the constraint, in that order. If both ends may move, the best position is tried first, then
/// the best on the edge, and then the ends are queued at their own costs. A vertex only collapses
/// into one of the same or a higher VertexClass, which keeps the surface and its creases.
///
/// After a collapse, the kept vertex's edges are queued again, and their old entries are recognized
/// as stale by a time stamp. A rejected candidate is dropped until one of its ends changes.
class SegmentSimplifier {
 public:
  /// Queues all edges. `meshIndices` maps the segment's vertices to the whole mesh's. With
  /// `singlePrecision`, new positions are rounded to floats before they are checked. `allowance`,
  /// `guard` and `constraint` may be empty. `options` must outlive this object.
  SegmentSimplifier(EdgeCollapseMesh mesh, std::vector<Index> meshIndices,
                    const CollapseOptions& options, bool singlePrecision,
                    std::optional<VolumeAllowance> allowance,
                    std::optional<SelfIntersectionGuard::SegmentGuard> guard,
                    std::unique_ptr<CollapseConstraint> constraint);

  /// Works through all candidates in buckets below `end`. It can be called again with a higher one.
  void advance(CostBucket end);

  /// Adds the number of candidates in each bucket to `counts`, which has kBucketCount entries.
  void countWaitingEdges(std::span<std::size_t> counts) const;

  /// The lowest bucket with candidates left, or kBucketCount.
  CostBucket nextBucket() const { return bucket_; }
  std::size_t cellsRemoved() const { return cellsRemoved_; }
  bool isLimitedByVolume() const { return allowance_ && allowance_->hasRefused(); }
  const CollapseLog& log() const { return log_; }

 private:
  struct Candidate {
    Index kept;
    Index removed;
    /// The log's length when it was queued. It is stale if either vertex has changed since.
    Index time : 31;
    Index staysAtKept : 1;  ///< Whether it is a half-edge collapse.
  };

  void run(std::vector<Candidate>& candidates);
  void enqueueChanged();
  void enqueueEdge(Index a, Index b);
  void enqueueHalfEdge(Index kept, Index removed);
  float halfEdgeCost(Index kept, Index removed) const;
  CostBucket queueBucket(float cost) const;
  void enqueue(float cost, const Candidate& candidate);
  void attempt(const Candidate& candidate);
  void attemptCell(const Candidate& candidate);
  void listTargets(Index removed);
  void enqueueVertex(Index removed);
  void attemptVertex(Index removed);
  bool keepsTopology(Index kept, Index removed);
  bool collapseUnlessBlocked(Index kept, Index removed, const Vec3& position);

  EdgeCollapseMesh mesh_;
  std::vector<Index> meshIndices_;
  const CollapseOptions& options_;
  bool singlePrecision_;
  std::optional<VolumeAllowance> allowance_;
  std::optional<SelfIntersectionGuard::SegmentGuard> guard_;
  std::unique_ptr<CollapseConstraint> constraint_;

  std::vector<std::vector<Candidate>> queue_;  ///< Indexed by bucket.
  CostBucket bucket_ = 0;  ///< The current bucket. Cheaper candidates are queued here too.
  /// By vertex: the log's length after its last change; kNone if removed.
  std::vector<Index> changedAt_;
  std::vector<Index> changed_;             ///< The vertices whose edges are yet to be queued again.
  std::vector<Index> neighbourChangedAt_;  ///< For DisjointStars: when a neighbour last changed.
  CollapseLog log_;
  std::vector<std::pair<float, Index>>
      targets_;  ///< The costs of one vertex's collapses, and their other ends.
  std::size_t cellsRemoved_ = 0;
};

}  // namespace tetrascope
