#pragma once

#include <vector>

#include "Core/Mesh/CellLocator.h"

namespace tetrascope {

/// A point of a line, the fraction `along` of the way from its start, as a place in a mesh.
struct WalkCrossing {
  double along;
  Location place;
};

/// Follows straight lines through a mesh. Between two stops, a line lies in one cell or in none.
class StraightWalk {
 public:
  explicit StraightWalk(const CellLocator& locator)
      : mesh_(locator.mesh()), stars_(locator.stars()), adjacency_(locator.adjacency()) {}

  /// The stops after `from` up to where the line first leaves the mesh. `cell` must hold `from`.
  const std::vector<WalkCrossing>& firstInterval(const Vec3& from, const Vec3& to, Index cell);

  /// The stops of all stretches within the mesh. `cell` holds `from`, and `lastCell` holds `to`;
  /// such an end need be no stop. Either is kNone for an end that is outside.
  const std::vector<WalkCrossing>& allIntervals(const Vec3& from, Index cell, const Vec3& to,
                                                Index lastCell);

 private:
  struct Passage;
  struct Entrance {
    WalkCrossing stop;
    double leave;
  };

  void begin(const Vec3& from, const Vec3& to, Index lastCell);
  Passage passageThrough(Index cell) const;
  double follow(Index cell, double along);
  Index wayOnFrom(const Location& place, double along) const;
  void findEntrances(double reached);

  const TetMesh& mesh_;
  const Groups& stars_;
  const Adjacency& adjacency_;
  Vec3 from_;
  Vec3 to_;
  Index lastCell_ = kNone;
  std::vector<WalkCrossing> stops_;
  std::vector<Entrance> entrances_;
};

}  // namespace tetrascope
