#include "Core/Distributed/SimplifySampledDistributed.h"

#include "Core/Mesh/IndexArray.h"
#include "Core/Partition/LocalPartition.h"

namespace tetrascope {
namespace {

/// Gathers the mesh on rank 0, simplifies it there, and sends each cell back to the rank of its
/// source. Only a single rank can keep seams with unequal values, or fill components one by one.
SimplifyResult simplifyOnFirstRank(const Communicator& comm, TetMesh mesh,
                                   const SampledOptions& options, const Progress& progress) {
  const auto send = [&](TetMesh& part, std::span<const Index> ranks) {
    std::vector<Index> ids = allIndices(part.points.size());
    const auto first = static_cast<Index>(comm.allGatherOffsets(ids.size())[comm.rank()]);
    for (Index& id : ids) id += first;
    part = migrateCells(comm, {std::move(part), {std::move(ids), {}}}, ranks).mesh;
  };
  const std::vector<Index> originRanks(mesh.cells.size(), comm.rank());
  mesh.arrays.push_back(indexArray("", Association::Cells, originRanks));
  send(mesh, std::vector<Index>(originRanks.size()));
  SimplifyResult result = simplifySampled(mesh, options, progress);
  const std::vector<Index> ranks = indicesIn(result.mesh.arrays.back());
  result.mesh.arrays.pop_back();
  result.errors.pop_back();
  result.mesh.singlePrecision = !comm.allReduceOr(!result.mesh.singlePrecision);
  send(result.mesh, ranks);
  return {{std::move(result.mesh), allReduceErrors(comm, result.errors)},
          comm.allReduceSum(result.targetCells)};
}

}  // namespace

SimplifyResult simplifySampledDistributed(const Communicator& comm, TetMesh partition,
                                          const std::string& blockIdName,
                                          const SampledOptions& options, const Progress& progress) {
  checkSampledOptions(options);
  if (!comm.allReduceOr(!partition.cells.empty())) return simplifySampled(partition, options);
  try {
    const LocalPartition welded = makeLocalPartition(comm, partition);
    const TetMesh& mesh = welded.brick.mesh;
    if (!comm.allReduceOr(!welded.unwelded.empty())) {
      return simplifySampledPartition(
          OriginalVolume(mesh, comm),
          globalRegionsOf(comm, mesh, std::array{blockIdName, options.regionArray}), {}, options,
          progress);
    }
  } catch (const MeshingFailure&) {
    // Pieces that touch may yet be filled one by one.
  }
  return simplifyOnFirstRank(comm, std::move(partition), options, progress);
}

}  // namespace tetrascope
