#pragma once

#include "Core/Hierarchy/Vertices/FrontMesh.h"
#include "Core/Hierarchy/Vertices/VertexTables.h"
#include "Core/Mesh/Channel.h"

namespace tetrascope {

/// Measures the updates while their collapses are replayed. An update's error is the largest at the
/// leaves below it, in the cells that its collapse leaves (Sondershaus 2007, 5.2.3).
class UpdateMeasurer {
 public:
  /// `tables` need their forest, points and arrays, with cell arrays as the replay numbers cells.
  /// They must outlive it.
  UpdateMeasurer(const VertexTables& tables, std::span<const Channel> channels);

  /// For each update in turn, after its collapse. `drift` is that collapse's own.
  void add(const FrontMesh& mesh, Index vertex, std::span<const FrontMesh::Cell> fan, float drift);
  UpdateMeasures finish() &&;

 private:
  struct Waiting {
    Index vertex;
    Index endLeaf;
    float drift;
    std::vector<Tet> star;     ///< As vertices.
    std::vector<Index> cells;  ///< The numbers of those and of the fan, if there are cell arrays.
  };

  void flush();
  void measure(const Waiting& waiting);
  void inherit(const Waiting& waiting);

  const VertexTables& tables_;
  std::vector<Channel> components_;
  ChannelTable pointValues_;
  ChannelTable cellValues_;
  double diagonal_;
  std::vector<Index> endLeaves_;  ///< By slot.
  std::vector<Waiting> waiting_;
  std::size_t waitingCount_ = 0;
  UpdateMeasures measures_;
};

}  // namespace tetrascope
