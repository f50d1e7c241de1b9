#pragma once

#include <span>
#include <vector>

#include "Core/Simplify/Bounded/FieldValues.h"

namespace tetrascope {

/// A BVH over a mesh's cells that bounds values as well as positions, for ErrorProbe's branch and
/// bound. For each channel, a node has a slab: two parallel linear functions between which all of
/// its values lie. Where the field is nearly linear, that is far tighter than a minimum and a
/// maximum.
///
/// Values that are NaN are in no slab. All methods are thread-safe.
class FieldBvh {
 public:
  /// Nodes are stored depth first, so a node's first child follows it directly.
  struct Node {
    Vec3 centre;
    Vec3 half;      ///< Half of the box's size.
    Index end = 0;  ///< One past the last node of the subtree.
    Index firstCell = 0;
    Index cellCount = 0;
  };

  /// Within the node's cells, value - dot(gradient, position - centre) lies in `residual`.
  struct Slab {
    Vec3 gradient;
    Range residual;
  };

  /// `mesh` and `values` must outlive this object. Flat cells are left out.
  FieldBvh(const TetMesh& mesh, const FieldValues& values, const LimitScales& ofCells);

  /// A node has the least factors of its cells.
  const LimitScales& scales() const { return scales_; }

  const std::vector<Node>& nodes() const { return nodes_; }

  /// A node's slabs, one for each channel.
  const Slab* slabs(Index node) const { return slabs_.data() + node * values_.channelCount(); }
  std::span<const Index> cellsOf(const Node& node) const {
    return std::span(order_).subspan(node.firstCell, node.cellCount);
  }

  /// The cell that a point lies deepest in, or kNone if it is outside. Unlike a walk's, the answer
  /// depends on no hint, so the proof and the output agree on it.
  Index cellAt(const Vec3& point) const;

 private:
  void build(Index at, Index firstCell, Index cellCount);
  void fitLeaf(Index at);
  void fitResiduals(Index at);

  const TetMesh& mesh_;
  const FieldValues& values_;
  std::vector<Index> order_;  ///< The cells, in the order of the leaves.
  std::vector<Node> nodes_;
  std::vector<Slab> slabs_;
  LimitScales scales_;
};

}  // namespace tetrascope
