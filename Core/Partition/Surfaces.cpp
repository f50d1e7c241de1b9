#include "Core/Partition/Surfaces.h"

#include "Core/Mesh/NearPoints.h"
#include "Core/Partition/LocalPartition.h"

namespace tetrascope {
namespace {

std::vector<PolygonMesh> polygonsIn(const std::vector<Bytes>& messages) {
  std::vector<PolygonMesh> meshes(messages.size());
  std::ranges::transform(messages, meshes.begin(), polygonsFromBytes);
  return meshes;
}

}  // namespace

std::vector<PolygonMesh> exchangeNearby(const Communicator& comm, std::span<const Vec3> points,
                                        std::span<const Array> arrays, const Groups& polygons,
                                        double margin) {
  const Box own = usedBox(polygons, points);
  const std::vector<Box> boxes = comm.allGather(own.empty() ? own : own.expanded(margin));
  std::vector<Bytes> messages(comm.size());
  for (Index rank = 0; rank < comm.size(); ++rank) {
    if (rank == comm.rank() || boxes[rank].empty() || !boxes[rank].intersects(own)) continue;
    std::vector<Index> near = allIndices(polygons.size());
    std::erase_if(near, [&](Index polygon) {
      Box box;
      for (const Index point : polygons[polygon]) box.add(points[point]);
      return !boxes[rank].intersects(box);
    });
    messages[rank] = toBytes(extractPolygons(points, arrays, polygons, near));
  }
  return polygonsIn(comm.allToAllBytes(std::move(messages)));
}

TriMesh allGatherBoundary(const Communicator& comm, TriMesh own) {
  if (comm.isSingleRank()) return own;
  const std::vector<Index> ranks = comm.allGatherConcat(std::vector(own.cells.size(), comm.rank()));
  TriMesh whole = allGatherMesh(comm, std::move(own));
  dropSeams(whole, ranks);
  return whole;
}

TriMesh gatherOpenFaces(const Communicator& comm, TriMesh own) {
  if (comm.isSingleRank()) return own;
  std::vector<std::vector<Vec3>> points(comm.size());
  std::vector<std::vector<Tri>> faces(comm.size());
  points[0] = std::move(own.points);
  faces[0] = std::move(own.cells);
  points = comm.allToAll(points);
  faces = comm.allToAll(faces);
  TriMesh all;
  for (Index rank = 0; rank < comm.size(); ++rank)
    append(all, TriMesh{std::move(points[rank]), std::move(faces[rank]), {}});
  return all;
}

PolygonMesh allGatherPolygons(const Communicator& comm, PolygonMesh own) {
  if (comm.isSingleRank()) return own;
  return joinPolygons(polygonsIn(comm.allGatherBytes(toBytes(own))));
}

}  // namespace tetrascope
