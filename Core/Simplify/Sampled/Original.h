#pragma once

#include "Core/Mesh/Locator.h"
#include "Core/Support/Team.h"

namespace tetrascope {

/// The mesh that is sampled, or one rank's share of it. Every rank has all of the walls and of the
/// filling, and answers for the places that lie in its share.
class Original : public Locator {
 public:
  Original(const TetMesh& share, const Team& team)
      : Locator(share),
        team_(team),
        firstId_(static_cast<Index>(team.startsOf(share.points.size())[team.rank()])) {}

  const Team& team() const { return team_; }

  /// Ids tell the vertices of all ranks apart.
  Index idOf(Index vertex) const { return firstId_ + vertex; }

  /// A cell at the vertex with that id, or kNone if it is another rank's.
  Index cellAt(Index id) const {
    return id - firstId_ < mesh().points.size() ? stars()[id - firstId_][0] / 4 : kNone;
  }

 private:
  const Team& team_;
  Index firstId_;
};

}  // namespace tetrascope
