#pragma once

#include "Core/Error/SampledError.h"
#include "Core/Mesh/Channel.h"
#include "Core/Partition/Brick.h"

// A distributed mesh has one partition on each rank, all with the same arrays and without ghost
// cells. Every function here that takes a Communicator is collective.
namespace tetrascope {

/// One rank's partition, with global vertex ids.
struct LocalPartition {
  Brick brick;
  /// Each rank's first id, and then the total. A point's id is its rank's start plus its index,
  /// unless it is welded to a point of a lower rank, whose id it then takes.
  std::vector<std::size_t> idStarts;
  std::vector<Index> border;  ///< The points that other ranks have too.
  /// The points that coincide with one that they could not be welded to, as where values differ.
  /// They must not move, or a crack would open.
  std::vector<Index> unwelded;
};

/// Welds a distributed mesh. Its parts are welded as by weldParts; points of different ranks get
/// one id if they have the same position and, labels aside, the same values. Ranks compare hashes
/// of both. Throws an Error if the ids would not fit in an Index.
LocalPartition makeLocalPartition(const Communicator& comm, TetMesh mesh);

/// The lowest and the highest rank that have a vertex.
struct SharingRanks {
  Index lowest;
  Index highest;

  bool shared() const { return lowest != highest; }
};

/// The ranks that have each of this rank's `ids`, which must be distinct.
std::vector<SharingRanks> sharingRanksOf(const Communicator& comm, std::span<const Index> ids);

/// Like sharingRanksOf, for points that are identified by their positions, and by their values in
/// `arrays` if any are given.
std::vector<SharingRanks> sharingRanksOfPositions(const Communicator& comm,
                                                  std::span<const Vec3> points,
                                                  std::span<const Array> arrays = {});

/// The indices of the points at whose positions another rank has a point too.
std::vector<Index> sharedPoints(const Communicator& comm, std::span<const Vec3> points);

/// Gives each of the listed `points` the values that it has on the lowest rank that lists it. `ids`
/// has the global id of every point of the mesh.
void agreeOnValues(const Communicator& comm, TetMesh& mesh, std::span<const Index> ids,
                   std::span<const Index> points);

/// The channels of all numeric arrays, magnitudes included, with their ranges over all ranks.
std::vector<Channel> allReduceChannels(const Communicator& comm, std::span<const Array> arrays);

/// Like varyingChannels for one mesh, but with the ranges over all ranks.
std::vector<Channel> varyingChannels(const Communicator& comm, std::span<const Array> arrays,
                                     std::span<const std::size_t> chosen);

/// A region number for each cell, equal on all ranks for cells that agree in the named cell arrays.
/// Empty names are ignored. The result is empty if all cells agree.
std::vector<Index> globalRegionsOf(const Communicator& comm, const TetMesh& mesh,
                                   std::span<const std::string> arrayNames);

/// The bounding box of all ranks' points.
Box allReduceBox(const Communicator& comm, std::span<const Vec3> points);

/// Each array's sampled error over all ranks.
std::vector<SampledError> allReduceErrors(const Communicator& comm,
                                          const std::vector<SampledError>& errors);

/// Gives every rank all ranks' meshes, appended in the order of the ranks. Merges no points.
template <std::size_t N>
Mesh<N> allGatherMesh(const Communicator& comm, Mesh<N> mesh) {
  if (comm.isSingleRank()) return mesh;
  const auto first = static_cast<Index>(comm.allGatherOffsets(mesh.points.size())[comm.rank()]);
  for (Simplex<N>& cell : mesh.cells) {
    for (Index& vertex : cell) vertex += first;
  }
  mesh.points = comm.allGatherConcat(mesh.points);
  mesh.cells = comm.allGatherConcat(mesh.cells);
  for (Array& array : mesh.arrays) array.bytes = comm.allGatherConcat(array.bytes);
  mesh.singlePrecision = !comm.allReduceOr(!mesh.singlePrecision);
  return mesh;
}

}  // namespace tetrascope
