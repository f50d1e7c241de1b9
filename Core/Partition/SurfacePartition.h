#pragma once

#include "Core/Partition/LocalPartition.h"

// A distributed surface is simplified in stages. Each leaves the points that ranks share, and the
// triangles round those then go to one rank, so that the next stage can take them.
namespace tetrascope {

/// Values of the original, from its points or from its triangles, that lie under a simpler mesh.
struct OriginalSamples {
  std::vector<Vec3> places;
  std::vector<Index> hosts;   ///< The triangle of the simpler mesh over each.
  std::vector<Array> arrays;  ///< All of the original's; those of the other association are empty.
};

/// The listed points or triangles of a mesh, without hosts.
OriginalSamples valuesAt(const TriMesh& mesh, Association association,
                         std::span<const Index> items);

/// All of them, under the mesh itself; or none, if it has only labels of that association.
OriginalSamples valuesOf(const TriMesh& mesh, Association association);

OriginalSamples selected(const OriginalSamples& values, std::span<const Index> items);

/// Drops the values at points that a lower rank has too, so that each counts once in an error.
void dropRepeats(const Communicator& comm, OriginalSamples& ofPoints);

/// Where each lies in its host.
std::vector<Location> locationsOf(const OriginalSamples& values, const TriMesh& mesh);

struct SurfacePartition {
  TriMesh mesh;
  OriginalSamples ofPoints{};
  OriginalSamples ofCells{};
  bool hasOriginRanks =
      false;  ///< The mesh's last array gives the rank that each triangle came from.
};

/// Replaces the errors of the arrays of that association by those of the share's mesh.
void measureErrors(const SurfacePartition& partition, Association association,
                   std::span<SampledError> errors);

/// Gives two rings of triangles round each border to its lowest rank, with what lies under them.
void migrateBorders(const Communicator& comm, SurfacePartition& partition);

/// The triangles that descend from this rank's, whose blocks no other rank may have.
TriMesh returnToOriginRanks(const Communicator& comm, SurfacePartition partition);

}  // namespace tetrascope
