#pragma once

#include <span>
#include <vector>

#include "Core/Error/ErrorLimits.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// A box tree over a mesh's cells in which each node also holds its values between two parallel
/// linear functions. Values are in spans; those that are not finite are NaN, and in no slab.
class FieldBvh {
 public:
  /// Nodes are stored depth first, so a subtree is the stretch up to its `end`.
  struct Node {
    Vec3 centre;
    Vec3 half;
    Index end = 0;
    Index firstCell = 0;
    Index cellCount = 0;
  };

  /// A channel's values, less gradient . (position - centre), lie in `rest`.
  struct Slab {
    Vec3 gradient;
    Range rest;
  };

  /// `mesh` must outlive this object. Its flat cells are left out.
  FieldBvh(const TetMesh& mesh, std::span<const Channel> channels);

  const TetMesh& mesh() const { return mesh_; }
  const std::vector<Field>& fields() const { return fields_; }
  std::size_t channelCount() const { return columns_.size(); }
  bool onCells(std::size_t channel) const { return columns_[channel].onCells; }
  bool hasCellChannels() const;

  const std::vector<Node>& nodes() const { return nodes_; }
  const Slab* slabs(Index node) const { return slabs_.data() + node * columns_.size(); }
  std::span<const Index> cellsOf(const Node& node) const {
    return std::span(order_).subspan(node.firstCell, node.cellCount);
  }

  /// At a point, or for a cell channel in a cell.
  double value(std::size_t channel, Index at) const { return columns_[channel].values[at]; }

  /// At the corners of a cell whose cell channels take the values of the mesh's `cell`.
  Weights cornerValues(std::size_t channel, const Tet& tet, Index cell) const {
    const double* v = columns_[channel].values.data();
    if (onCells(channel)) return {v[cell], v[cell], v[cell], v[cell]};
    return {v[tet[0]], v[tet[1]], v[tet[2]], v[tet[3]]};
  }

  /// The cell that a point lies deepest in, whoever asks; kNone if it is outside.
  Index cellAt(const Vec3& point) const;

 private:
  struct Column {
    std::vector<double> values;
    bool onCells;
  };

  void build(Index at, Index firstCell, Index cellCount);
  void fitLeaf(Index at);
  void enclose(Index at);

  const TetMesh& mesh_;
  std::vector<Field> fields_;
  std::vector<Column> columns_;
  std::vector<Index> order_;
  std::vector<Node> nodes_;
  std::vector<Slab> slabs_;
};

}  // namespace tetrascope
