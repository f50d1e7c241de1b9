#pragma once

#include "Core/Mesh/TetMesh.h"
#include "Core/Partition/Communicator.h"
#include "Core/Rendering/RankClipRegion.h"

namespace tetrascope {

/// The bounds of a box after a transform, each of whose rows gives one coordinate as a point's
/// height.
Box boxInWorld(const std::array<HalfSpace, 3>& toWorld, const Box& box);

/// Divides space among the ranks for drawing. ParaView orders their images by one box each, aligned
/// with the world's axes, so the division is aligned too.
struct RankDivision {
  /// Every rank gets equally
  /// many of the `samples`, which lie in the model's `box`.
  RankDivision(const std::array<HalfSpace, 3>& toWorld, const Box& box, std::vector<Vec3> samples,
               Index ranks);

  std::vector<RankClipRegion> regions;  ///< By rank, in the model's coordinates.
  std::vector<Box> boxes;  ///< The same, in the world's, within the bounds of the model.
};

/// The centroids of about `count` cells, spread evenly over those of all ranks. This is a
/// collective call.
std::vector<Vec3> allGatherSamples(const Communicator& comm, const TetMesh& mesh,
                                   std::size_t count);

/// Gives each rank all cells of a distributed mesh that may meet its region. Merges no points. This
/// is a collective call.
TetMesh exchangeByRegions(const Communicator& comm, const TetMesh& mesh,
                          std::span<const RankClipRegion> regions);

}  // namespace tetrascope
