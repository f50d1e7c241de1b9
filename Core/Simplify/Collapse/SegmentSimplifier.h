#pragma once

#include <cstdint>
#include <vector>

#include "Core/Simplify/Collapse/CollapseConstraint.h"
#include "Core/Simplify/Collapse/CollapseOptions.h"
#include "Core/Simplify/Collapse/EdgeCollapseMesh.h"
#include "Core/Simplify/Collapse/SelfIntersectionGuard.h"

namespace tetrascope {

/// Collapses one segment's edges from the cheapest on, and logs them. Any start of the log is
/// valid, so how far to go can be decided afterwards, for all segments at once.
class SegmentSimplifier {
 public:
  /// `meshIndices` numbers the segment's vertices as in the whole mesh. `options` must outlive this
  /// object.
  SegmentSimplifier(EdgeCollapseMesh mesh, std::vector<Index> meshIndices,
                    const CollapseOptions& options, bool singlePrecision,
                    std::optional<SelfIntersectionGuard::SegmentGuard> guard,
                    std::unique_ptr<CollapseConstraint> constraint);

  /// Makes every valid collapse of a level below `end`.
  void advance(CostBucket end);

  /// Adds to `counts`, which has one per level.
  void countWaitingEdges(std::span<std::size_t> counts) const;

  /// The lowest level with work left, or kBucketCount.
  CostBucket nextBucket() const { return bucket_; }
  std::size_t cellsRemoved() const { return cellsRemoved_; }
  const CollapseLog& log() const { return log_; }

 private:
  struct Candidate {
    Index kept;
    Index removed;
    Index time : 31;  ///< It is stale if either vertex has changed since.
    Index staysAtKept : 1;
  };

  void run(std::vector<Candidate>& candidates);
  void offerChanged();
  void offerEdge(Index a, Index b);
  void offerEnd(Index kept, Index removed);
  float costOfEnd(Index kept, Index removed) const;
  CostBucket queueBucket(float cost) const;
  void enqueue(float cost, const Candidate& candidate);
  void attempt(const Candidate& candidate);
  void attemptCell(const Candidate& candidate);
  bool collapseUnlessBlocked(Index kept, Index removed, const Vec3& position);

  EdgeCollapseMesh mesh_;
  std::vector<Index> meshIndices_;
  const CollapseOptions& options_;
  bool singlePrecision_;
  std::optional<SelfIntersectionGuard::SegmentGuard> guard_;
  std::unique_ptr<CollapseConstraint> constraint_;

  std::vector<std::vector<Candidate>> queue_;  ///< By level.
  CostBucket bucket_ = 0;
  std::vector<Index> changedAt_;
  std::vector<Index> changed_;   ///< Those whose edges are yet to be offered again.
  std::vector<Index> besideAt_;  ///< For DisjointStars: when a neighbour last changed.
  CollapseLog log_;
  std::size_t cellsRemoved_ = 0;
};

}  // namespace tetrascope
