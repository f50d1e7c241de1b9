#pragma once

#include <array>
#include <vector>

#include "Core/Geometry/Box.h"
#include "Core/Spatial/SpatialOrder.h"

namespace tetrascope {

/// A bounding volume hierarchy (BVH) over axis-aligned boxes, which queries name by their index. It
/// is a binary tree, split at the spatial median of the boxes' centres, with one box in each leaf.
/// Queries are thread-safe; `replace` is not.
///
/// Use it for overlap, ray and nearest-neighbour queries on items that are all known in advance,
/// whatever their sizes. For a set that grows between queries, use SpatialHash.
class Bvh {
 public:
  Bvh() = default;
  explicit Bvh(std::span<const Box> boxes);

  /// The bounding box of all the boxes.
  Box box() const { return nodes_.empty() ? Box{} : nodes_[0].box; }

  /// Changes one box and refits its ancestors, without rebuilding the tree. Queries stay fast while
  /// the box stays near where it was, or becomes empty.
  void replace(Index index, const Box& box) { refit(0, leaves_[index], box); }

  /// Calls `visit(index)` for each box for which `test(box)` holds. The test also prunes subtrees,
  /// so it must hold for a box whenever it holds for one inside it.
  template <class Test, class Visit>
  void forEach(Test test, Visit visit) const {
    for (std::size_t at = 0; at < nodes_.size();) {
      const Node& node = nodes_[at];
      if (!test(node.box)) {
        at = node.end;
        continue;
      }
      if (node.item != kNone) visit(node.item);
      ++at;
    }
  }

  /// Calls `visit(index)` for each box that intersects `query`.
  template <class Visit>
  void forEachIntersecting(const Box& query, Visit visit) const {
    forEach([&](const Box& box) { return box.intersects(query); }, visit);
  }

  /// A nearest-neighbour search by branch and bound. Calls `visit(index)`, near boxes first, for
  /// each box whose squared distance from `point` is below `best`. `visit` returns the new value of
  /// `best`. No box may be empty.
  template <class Visit>
  void forNearest(const Vec3& point, double best, Visit visit) const {
    if (nodes_.empty()) return;
    std::array<Index, kMaxDepth + 1> stack{};
    for (std::size_t size = 1; size > 0;) {
      const Index at = stack[--size];
      const Node& node = nodes_[at];
      if (node.box.squaredDistance(point) >= best) continue;
      if (node.item != kNone) {
        best = visit(node.item);
        continue;
      }
      Index first = at + 1;
      Index second = nodes_[first].end;
      if (nodes_[second].box.squaredDistance(point) < nodes_[first].box.squaredDistance(point)) {
        std::swap(first, second);
      }
      stack[size++] = second;
      stack[size++] = first;
    }
  }

 private:
  /// Nodes are stored depth first, so a node's first child follows it directly.
  struct Node {
    Box box;
    Index end = 0;       ///< One past the last node of the subtree.
    Index item = kNone;  ///< A leaf's box index; kNone for an inner node.
  };

  /// The greatest depth that `build` makes, and so the size of a search's stack.
  static constexpr int kMaxDepth = 64;

  void build(std::span<const Box> boxes, std::span<Site> sites, Index at, int depth);
  void refit(Index at, Index leaf, const Box& box);

  std::vector<Node> nodes_;
  std::vector<Index> leaves_;  ///< The node of each box.
};

}  // namespace tetrascope
