#pragma once

#include <optional>
#include <span>

#include "Core/Base/Once.h"
#include "Core/Simplify/Collapse/BoundaryFaceSet.h"
#include "Core/Simplify/Collapse/VertexTable.h"

namespace tetrascope {

/// Keeps the boundary from intersecting itself during one round (Sondershaus 2007, 4.2.1).
///
/// Each segment checks its collapses against its own present faces and the others' first ones. Two
/// segments can still move into one gap; the later of them is then done again, on its own.
class SelfIntersectionGuard {
 public:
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

  /// One segment's view of the skin. Guards may work side by side.
  class SegmentGuard {
   public:
    SegmentGuard(const SelfIntersectionGuard& intersectionGuard, std::size_t segment)
        : intersectionGuard_(&intersectionGuard), segment_(segment) {}

    /// Whether `next` may follow the segment's `log`, which may only grow between calls.
    bool admits(const CollapseLog& log, const Collapse& next);

   private:
    const SelfIntersectionGuard* intersectionGuard_;
    std::size_t segment_;
    std::optional<BoundaryFaceSet> own_;
    std::size_t applied_ = 0;
  };

  /// Takes on the logs that agree with each other, and returns the segments of the others.
  std::vector<std::size_t> settle(std::span<const CollapseLog> logs);

  /// Takes on the new log of such a segment.
  void adopt(std::size_t segment, const CollapseLog& log);

 private:
  /// One patch per segment, and one more of the faces that lie wholly on seams.
  struct Patches {
    std::vector<BoundaryFaceSet> all;
    Bvh tree;

    void index();

    /// Calls `visit(segment, patch)` for those that meet the box.
    template <class Visit>
    void forEachIn(const Box& box, Visit visit) const {
      tree.forEachIntersecting(box, [&](Index segment) { visit(segment, all[segment]); });
    }
  };

  /// Built on first use: flat walls coarsen without moving, so many meshes never need them.
  const Patches& patches() const;
  bool moves(const Collapse& collapse) const;
  bool sameLayer(Index vertex, const BoundaryFace& face) const;
  void apply(std::span<const Collapse> log, BoundaryFaceSet& patch) const;
  bool clashesWithEarlier(std::size_t segment, const Patches& ends) const;

  Round round_;
  mutable Once building_;
  mutable Patches patches_;
};

}  // namespace tetrascope
