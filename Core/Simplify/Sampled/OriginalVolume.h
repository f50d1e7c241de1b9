#pragma once

#include "Core/Mesh/CellLocator.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// The mesh that is sampled, or one rank's share of it. Every rank has all of the walls and of the
/// filling, and answers for the places that lie in its share.
class OriginalVolume : public CellLocator {
 public:
  OriginalVolume(const TetMesh& partition, const Communicator& comm)
      : CellLocator(partition),
        comm_(comm),
        firstId_(static_cast<Index>(comm.allGatherOffsets(partition.points.size())[comm.rank()])) {}

  const Communicator& comm() const { return comm_; }

  /// Ids tell the vertices of all ranks apart.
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
