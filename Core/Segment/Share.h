#pragma once

#include "Core/Mesh/Channel.h"
#include "Core/Segment/Brick.h"

// One mesh, of which each rank of a team has a share. All shares have the same arrays.
namespace tetrascope {

struct Share {
  Brick brick;
  std::vector<std::size_t> idStarts;  ///< A point's id is its rank's start plus its number, or that
                                      ///< of its twin on a lower rank.
  std::vector<Index> border;          ///< The points that other ranks have too.
  std::vector<Index> unwelded;        ///< Those whose twins have other values; these must not move.
};

/// Joins the points of different parts or ranks that have the same place and, labels aside, values.
Share shareOf(const Team& team, TetMesh mesh);

/// The lowest and the highest rank that have a vertex.
struct Holders {
  Index lowest;
  Index highest;

  bool shared() const { return lowest != highest; }
};

/// For each of this rank's distinct ids.
std::vector<Holders> holdersOf(const Team& team, std::span<const Index> ids);

/// Gives each of the listed points the values that it has on its lowest rank.
void agreeOnValues(const Team& team, TetMesh& mesh, std::span<const Index> ids,
                   std::span<const Index> points);

/// Of all numeric arrays, magnitudes included.
std::vector<Channel> wholeChannelsOf(const Team& team, std::span<const Array> arrays);

Box wholeBoxOf(const Team& team, std::span<const Vec3> points);

}  // namespace tetrascope
