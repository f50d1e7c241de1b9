#pragma once

#include <optional>
#include <span>

#include "Core/Base/Once.h"
#include "Core/Simplify/Collapse/BoundaryFaceSet.h"
#include "Core/Simplify/Collapse/VertexTable.h"

namespace tetrascope {

/// Keeps the boundary from intersecting itself during one round (Sondershaus 2007, 4.2.1).
///
/// Each segment checks the collapses that move its boundary against its own current faces, and
/// against the other segments' faces as they were when the round began. Two segments can still move
/// into one gap. `resolve` finds those conflicts afterwards, and the later segment is then
/// simplified again, on its own.
class SelfIntersectionGuard {
 public:
  /// The mesh at the start of the round.
  struct Round {
    std::span<const Tet> cells;
    const VertexTable* vertices;
    std::span<const Index> segmentOfVertex;  ///< `segmentCount` for a vertex on a seam.
    std::size_t segmentCount;
    std::span<const Index> layerOfVertex;  ///< Layers may pass through each other. May be empty.
    double rounding;                       ///< The length that counts as zero.
  };

  /// All that `round` refers to must stay as it is while this object is used.
  explicit SelfIntersectionGuard(const Round& round) : round_(round) {}

  /// The check for one segment. Guards of different segments may run in parallel.
  class SegmentGuard {
   public:
    SegmentGuard(const SelfIntersectionGuard& intersectionGuard, std::size_t segment)
        : intersectionGuard_(&intersectionGuard), segment_(segment) {}

    /// Whether the boundary stays free of intersections if `next` follows the segment's `log`. The
    /// log may only grow between calls.
    bool admits(const CollapseLog& log, const Collapse& next);

   private:
    const SelfIntersectionGuard* intersectionGuard_;
    std::size_t segment_;
    std::optional<BoundaryFaceSet> faces_;  ///< The segment's current faces, copied on first use.
    std::size_t applied_ = 0;               ///< How many of the log's collapses they reflect.
  };

  /// Applies the segments' logs to the guard's faces, except those whose moved faces intersect an
  /// earlier segment's. Returns the segments that were left out.
  std::vector<std::size_t> resolve(std::span<const CollapseLog> logs);

  /// Applies the new log of a segment that `resolve` left out.
  void commit(std::size_t segment, const CollapseLog& log);

 private:
  /// One set of faces for each segment, and one more of the faces that lie wholly on seams.
  struct FaceSets {
    std::vector<BoundaryFaceSet> all;
    Bvh tree;

    /// Builds the BVH over the sets' boxes.
    void index();

    /// Calls `visit(segment, faces)` for each set whose box intersects `box`.
    template <class Visit>
    void forEachIn(const Box& box, Visit visit) const {
      tree.forEachIntersecting(box, [&](Index segment) { visit(segment, all[segment]); });
    }
  };

  /// The faces are collected on first use: flat boundaries coarsen without moving, so many meshes
  /// never need them.
  const FaceSets& faceSets() const;
  bool moves(const Collapse& collapse) const;
  bool sameLayer(Index vertex, const BoundaryFace& face) const;
  void apply(std::span<const Collapse> log, BoundaryFaceSet& faceSet) const;
  bool conflictsWithEarlier(std::size_t segment, const FaceSets& results) const;

  Round round_;
  mutable Once building_;
  mutable FaceSets faceSets_;
};

}  // namespace tetrascope
