#pragma once

#include <span>
#include <vector>

#include "Core/Error/ErrorLimits.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// A BVH over a mesh's cells that bounds values as well as positions, for ErrorProbe's branch and
/// bound. For each channel, a node has a slab: two parallel linear functions between which all of
/// its values lie. Where the field is nearly linear, that is far tighter than a minimum and a
/// maximum.
///
/// Values are measured from originOf their channel, as fractions of the range width. Non-finite
/// ones are NaN, and in no slab. All methods are thread-safe.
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

  /// `mesh` must outlive this object. Its flat cells are left out.
  FieldBvh(const TetMesh& mesh, std::span<const Channel> channels);

  const TetMesh& mesh() const { return mesh_; }
  const std::vector<Field>& fields() const { return fields_; }
  std::size_t channelCount() const { return columns_.size(); }
  bool onCells(std::size_t channel) const { return columns_[channel].onCells; }
  bool hasCellChannels() const;

  const std::vector<Node>& nodes() const { return nodes_; }

  /// A node's slabs, one for each channel.
  const Slab* slabs(Index node) const { return slabs_.data() + node * columns_.size(); }
  std::span<const Index> cellsOf(const Node& node) const {
    return std::span(order_).subspan(node.firstCell, node.cellCount);
  }

  /// A channel's value at a point, or for a cell array in a cell.
  double value(std::size_t channel, Index at) const { return columns_[channel].values[at]; }

  /// A channel's values at the corners of `tet`, which may be any four of the mesh's vertices. For
  /// a cell array, all four are the value of the mesh's `cell`.
  Weights cornerValues(std::size_t channel, const Tet& tet, Index cell) const {
    const double* v = columns_[channel].values.data();
    if (onCells(channel)) return {v[cell], v[cell], v[cell], v[cell]};
    return {v[tet[0]], v[tet[1]], v[tet[2]], v[tet[3]]};
  }

  /// The cell that a point lies deepest in, or kNone if it is outside. Unlike a walk's, the answer
  /// depends on no hint, so the proof and the output agree on it.
  Index cellAt(const Vec3& point) const;

 private:
  struct Column {
    std::vector<double> values;
    bool onCells;
  };

  void build(Index at, Index firstCell, Index cellCount);
  void fitLeaf(Index at);
  void fitResiduals(Index at);

  const TetMesh& mesh_;
  std::vector<Field> fields_;
  std::vector<Column> columns_;
  std::vector<Index> order_;  ///< The cells, in the order of the leaves.
  std::vector<Node> nodes_;
  std::vector<Slab> slabs_;
};

}  // namespace tetrascope
