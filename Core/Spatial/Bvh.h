#pragma once

#include <array>
#include <vector>

#include "Core/Geometry/Box.h"
#include "Core/Spatial/SpatialOrder.h"

namespace tetrascope {

/// A bounding volume hierarchy over boxes, which queries name by their index.
class Bvh {
 public:
  Bvh() = default;
  explicit Bvh(std::span<const Box> boxes);

  /// Round all the boxes.
  Box box() const { return nodes_.empty() ? Box{} : nodes_[0].box; }

  /// Changes one box. Queries stay fast while it stays near its old place, or becomes empty.
  void replace(Index index, const Box& box) { refit(0, leaves_[index], box); }

  /// Calls `visit(index)` for each box that passes `test`. A box must pass if one inside it does.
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

  /// Calls `visit(index)`, near boxes first, for each box that could hold something nearer to
  /// `point` than the squared distance `best`. `visit` returns that distance's new value.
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
  /// Nodes are stored depth first, so a subtree is the stretch up to its `end`.
  struct Node {
    Box box;
    Index end = 0;
    Index item = kNone;
  };

  static constexpr int kMaxDepth = 64;

  void build(std::span<const Box> boxes, std::span<Site> sites, Index at, int depth);
  void refit(Index at, Index leaf, const Box& box);

  std::vector<Node> nodes_;
  std::vector<Index> leaves_;  ///< The node of each box.
};

}  // namespace tetrascope
