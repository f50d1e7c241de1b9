#pragma once

#include "Core/Partition/LocalPartition.h"

// A distributed surface is simplified in stages. Each stage locks the points that ranks share. The
// triangles around those then migrate to one rank, so that the next stage can remove them. Every
// function that takes a Communicator is collective.
namespace tetrascope {

/// The original's values at its points or at its triangles' centroids. They migrate with the
/// simplified triangles over them, so that errors are always measured against the original.
struct OriginalSamples {
  std::vector<Vec3> positions;
  std::vector<Index> hosts;   ///< For each sample, the simplified triangle over it.
  std::vector<Array> arrays;  ///< All of the original's; those of the other association are empty.
};

/// Samples at the listed points or triangles of a mesh, without hosts.
OriginalSamples valuesAt(const TriMesh& mesh, Association association,
                         std::span<const Index> items);

/// Samples at all used points or all triangles, with the mesh's own triangles as hosts. There are
/// none if the mesh has no arrays of that association but labels.
OriginalSamples valuesOf(const TriMesh& mesh, Association association);

/// The listed samples, in that order.
OriginalSamples selected(const OriginalSamples& values, std::span<const Index> items);

/// Drops the samples at points that a lower rank has too, so that each counts once in an error.
void dropRepeats(const Communicator& comm, OriginalSamples& ofPoints);

/// For each sample, the nearest location in its host.
std::vector<Location> locationsOf(const OriginalSamples& values, const TriMesh& mesh);

/// One rank's partition of a surface under simplification, with the original's samples under it.
struct SurfacePartition {
  TriMesh mesh;
  OriginalSamples ofPoints{};
  OriginalSamples ofCells{};
  /// Whether the mesh's last array is an added one that gives the rank each triangle came from.
  bool hasOriginRanks = false;
};

/// Sets the entries of `errors` for the arrays of that association, labels aside, to their sampled
/// errors on this partition.
void measureErrors(const SurfacePartition& partition, Association association,
                   std::span<SampledError> errors);

/// Moves two rings of triangles around each border to the lowest rank there, with their samples.
/// The old border is then inside that rank's partition.
void migrateBorders(const Communicator& comm, SurfacePartition& partition);

/// Sends each triangle back to the rank that its ancestor came from, since that may be the only
/// rank with its block. Returns this rank's triangles.
TriMesh returnToOriginRanks(const Communicator& comm, SurfacePartition partition);

}  // namespace tetrascope
