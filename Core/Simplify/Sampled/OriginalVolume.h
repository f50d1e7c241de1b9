#pragma once

#include "Core/Mesh/CellLocator.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// A locator in the mesh that is sampled, or in one rank's partition of it. Every rank holds the
/// whole constraint surface and tetrahedralization, and supplies the values at the positions in its
/// partition.
class OriginalVolume : public CellLocator {
 public:
  /// Both arguments must outlive this object. This is a collective call.
  OriginalVolume(const TetMesh& partition, const Communicator& comm)
      : CellLocator(partition),
        comm_(comm),
        firstId_(static_cast<Index>(comm.allGatherOffsets(partition.points.size())[comm.rank()])) {}

  const Communicator& comm() const { return comm_; }

  /// A vertex's id, which is unique over all ranks.
  Index idOf(Index vertex) const { return firstId_ + vertex; }

  /// A cell at the vertex with that id, or kNone if it is another rank's.
  Index cellAt(Index id) const {
    return id - firstId_ < mesh().points.size() ? stars()[id - firstId_][0] / 4 : kNone;
  }

 private:
  const Communicator& comm_;
  Index firstId_;
};

}  // namespace tetrascope
