#pragma once

#include <vector>

#include "Core/Mesh/CellLocator.h"

namespace tetrascope {

/// A point at which a line segment crosses a face of a mesh, or ends in a cell.
struct WalkCrossing {
  double along;  ///< The fraction of the way from the segment's start to its end.
  Location location;
};

/// The straight walk: lists where a line segment crosses the faces of a tetrahedral mesh, in order.
/// Between two crossings the segment lies in one cell or in none, so a point array is linear there.
///
/// Use it when every crossing matters, as in a proof over two meshes' overlay. To find only the
/// cell that holds a point, use CellLocator; to advance a point in steps, use CellWalker.
///
/// Use one for each thread. The locator must outlive it, and a result is valid until the next call.
class StraightWalk {
 public:
  explicit StraightWalk(const CellLocator& locator)
      : mesh_(locator.mesh()), stars_(locator.stars()), adjacency_(locator.adjacency()) {}

  /// The crossings after `from`, up to where the segment ends or first leaves the mesh. `cell` must
  /// hold `from`.
  const std::vector<WalkCrossing>& firstInterval(const Vec3& from, const Vec3& to, Index cell);

  /// The crossings of every part of the segment that is inside the mesh, including where it enters
  /// again. `cell` holds `from` and `lastCell` holds `to`; either is kNone for an end that is
  /// outside. An end that is inside need not be listed.
  const std::vector<WalkCrossing>& allIntervals(const Vec3& from, Index cell, const Vec3& to,
                                                Index lastCell);

 private:
  struct Passage;
  /// Where the segment enters a boundary cell, and the fraction at which it leaves that cell.
  struct Entrance {
    WalkCrossing crossing;
    double leave;
  };

  void begin(const Vec3& from, const Vec3& to, Index lastCell);
  Passage passageThrough(Index cell) const;
  double follow(Index cell, double along);
  Index nextCellAround(const Location& location, double along) const;
  void findEntrances(double reached);

  const TetMesh& mesh_;
  const Groups& stars_;
  const Adjacency& adjacency_;
  Vec3 from_;
  Vec3 to_;
  Index lastCell_ = kNone;
  std::vector<WalkCrossing> crossings_;
  std::vector<Entrance> entrances_;
};

}  // namespace tetrascope
