#pragma once

#include "Core/Hierarchy/Vertices/FrontMesh.h"
#include "Core/Hierarchy/Vertices/VertexTables.h"
#include "Core/Mesh/Channel.h"

namespace tetrascope {

/// Computes the UpdateMeasures while the collapses are replayed. An update's error is the largest
/// difference at the leaves below it, interpolated in the cells that its collapse leaves around the
/// new vertex (Sondershaus 2007, 5.2.3). For a cell array it is the range of values in those cells
/// and the fan. Updates are measured in parallel, in batches.
class UpdateMeasurer {
 public:
  /// `tables` must have their forest, points and arrays, with cell arrays indexed by the cell
  /// numbers that the replay uses. They must outlive this object.
  UpdateMeasurer(const VertexTables& tables, std::span<const Channel> channels);

  /// Call this for each update in order, after its collapse. `drift` is how far that one collapse
  /// moved the surface.
  void add(const FrontMesh& mesh, Index vertex, std::span<const FrontMesh::Cell> fan, float drift);
  UpdateMeasures finish() &&;

 private:
  /// A copy of what an update's measurement needs, since the mesh changes before its batch is full.
  struct PendingUpdate {
    Index vertex;
    Index endLeaf;
    float drift;
    std::vector<Tet> star;  ///< The cells around the vertex, as vertices of the forest.
    /// The cell numbers of the star and the fan, if there are cell arrays.
    std::vector<Index> cells;
  };

  void flush();
  void measure(const PendingUpdate& pending);
  void inherit(const PendingUpdate& pending);

  const VertexTables& tables_;
  std::vector<Channel> components_;
  ChannelTable pointValues_;
  ChannelTable cellValues_;
  double diagonal_;
  std::vector<Index> endLeaves_;  ///< By slot: one past the last leaf of its vertex.
  std::vector<PendingUpdate> pending_;
  std::size_t pendingCount_ = 0;
  UpdateMeasures measures_;
};

}  // namespace tetrascope
