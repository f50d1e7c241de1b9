#pragma once

#include "Core/Error/SampledError.h"
#include "Core/Mesh/Channel.h"
#include "Core/Partition/Brick.h"

// One mesh, of which each rank of a team has a share. All shares have the same arrays.
namespace tetrascope {

struct LocalPartition {
  Brick brick;
  std::vector<std::size_t> idStarts;  ///< A point's id is its rank's start plus its number, or that
                                      ///< of its twin on a lower rank.
  std::vector<Index> border;          ///< The points that other ranks have too.
  std::vector<Index> unwelded;        ///< Those whose twins have other values; these must not move.
};

/// Joins the points of different parts or ranks that have the same place and, labels aside, values.
LocalPartition makeLocalPartition(const Communicator& comm, TetMesh mesh);

/// The lowest and the highest rank that have a vertex.
struct SharingRanks {
  Index lowest;
  Index highest;

  bool shared() const { return lowest != highest; }
};

/// For each of this rank's distinct ids.
std::vector<SharingRanks> sharingRanksOf(const Communicator& comm, std::span<const Index> ids);

/// The same for points that are told apart by their places, and by their values in any `arrays`.
std::vector<SharingRanks> sharingRanksOfPositions(const Communicator& comm,
                                                  std::span<const Vec3> points,
                                                  std::span<const Array> arrays = {});

/// Those in whose places another rank has a point too.
std::vector<Index> sharedPoints(const Communicator& comm, std::span<const Vec3> points);

/// Gives each of the listed points the values that it has on its lowest rank.
void agreeOnValues(const Communicator& comm, TetMesh& mesh, std::span<const Index> ids,
                   std::span<const Index> points);

/// Of all numeric arrays, magnitudes included.
std::vector<Channel> allReduceChannels(const Communicator& comm, std::span<const Array> arrays);

/// As for one mesh.
std::vector<Channel> varyingChannels(const Communicator& comm, std::span<const Array> arrays,
                                     std::span<const std::size_t> chosen);

/// One number per cell, equal on all ranks for cells that agree in the named cell arrays. Empty
/// names are passed over. The result is empty if all cells agree.
std::vector<Index> globalRegionsOf(const Communicator& comm, const TetMesh& mesh,
                                   std::span<const std::string> arrayNames);

Box allReduceBox(const Communicator& comm, std::span<const Vec3> points);
std::vector<SampledError> allReduceErrors(const Communicator& comm,
                                          const std::vector<SampledError>& errors);

/// All ranks' meshes, appended.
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
