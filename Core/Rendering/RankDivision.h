#pragma once

#include "Core/Mesh/TetMesh.h"
#include "Core/Partition/Communicator.h"
#include "Core/Rendering/ConvexRegion.h"

namespace tetrascope {

/// The bounds of a box after a transform, each of whose rows gives one coordinate as a point's
/// height.
Box boxInWorld(const std::array<HalfSpace, 3>& toWorld, const Box& box);

/// Divides the world among the ranks for drawing. ParaView orders their images by one box each,
/// aligned with the world's axes. The outermost sides are infinite. Every rank gets equally many of
/// the `samples`, which are in the model's coordinates.
std::vector<Box> divideWorld(const std::array<HalfSpace, 3>& toWorld, std::vector<Vec3> samples,
                             Index ranks);

/// One of those boxes in the model's coordinates.
ConvexRegion regionInModel(const std::array<HalfSpace, 3>& toWorld, const Box& rankBox);

/// The centroids of about `count` cells, spread evenly over those of all ranks. This is a
/// collective call.
std::vector<Vec3> allGatherSamples(const Communicator& comm, const TetMesh& mesh,
                                   std::size_t count);

/// Gives each rank all cells of a distributed mesh that may meet its region. Merges no points. This
/// is a collective call.
TetMesh exchangeByRegions(const Communicator& comm, const TetMesh& mesh,
                          std::span<const ConvexRegion> regions);

}  // namespace tetrascope
