#include "Core/Rendering/RankDivision.h"

#include "Core/Spatial/KdPartition.h"

namespace tetrascope {

namespace {

Vec3 inWorld(const std::array<HalfSpace, 3>& toWorld, const Vec3& point) {
  return {toWorld[0].heightOf(point), toWorld[1].heightOf(point), toWorld[2].heightOf(point)};
}

}  // namespace

Box boxInWorld(const std::array<HalfSpace, 3>& toWorld, const Box& box) {
  Box bounds;
  for (int corner = 0; corner < 8; ++corner) bounds.add(inWorld(toWorld, box.corner(corner)));
  return bounds;
}

std::vector<Box> divideWorld(const std::array<HalfSpace, 3>& toWorld, std::vector<Vec3> samples,
                             Index ranks) {
  for (Vec3& point : samples) point = inWorld(toWorld, point);
  const KdPartition partition(std::move(samples), ranks);
  std::vector<Box> boxes;
  for (Index rank = 0; rank < ranks; ++rank) boxes.push_back(partition.boxOf(rank));
  return boxes;
}

ConvexRegion regionInModel(const std::array<HalfSpace, 3>& toWorld, const Box& rankBox) {
  ConvexRegion region;
  for (int axis = 0; axis < 3; ++axis) {
    const auto& [along, offset] = toWorld[axis];
    if (std::isfinite(rankBox.low[axis]))
      region.sides.push_back({along, offset - rankBox.low[axis]});
    if (std::isfinite(rankBox.high[axis]))
      region.sides.push_back({-along, rankBox.high[axis] - offset});
  }
  return region;
}

std::vector<Vec3> allGatherSamples(const Communicator& comm, const TetMesh& mesh,
                                   std::size_t count) {
  const std::size_t stride = 1 + comm.allReduceSum(mesh.cells.size()) / count;
  std::vector<Vec3> samples;
  for (std::size_t cell = 0; cell < mesh.cells.size(); cell += stride)
    samples.push_back(centroid(mesh.corners(mesh.cells[cell])));
  return comm.allGatherConcat(samples);
}

TetMesh exchangeByRegions(const Communicator& comm, const TetMesh& mesh,
                          std::span<const ConvexRegion> regions) {
  std::vector<std::vector<Index>> cells(regions.size());
  for (Index cell = 0; cell < mesh.cells.size(); ++cell) {
    const Box box = boundingBox(mesh.corners(mesh.cells[cell]));
    for (std::size_t rank = 0; rank < regions.size(); ++rank) {
      if (regions[rank].mayIntersect(box)) cells[rank].push_back(cell);
    }
  }
  std::vector<TetMesh> parts;
  parts.reserve(cells.size());
  for (const std::vector<Index>& own : cells) parts.push_back(extractCells(mesh, own));
  const auto exchange = [&](auto listOf) {
    std::vector<std::decay_t<decltype(listOf(parts[0]))>> lists;
    lists.reserve(parts.size());
    for (TetMesh& part : parts) lists.push_back(std::move(listOf(part)));
    lists = comm.allToAll(lists);
    for (std::size_t rank = 0; rank < parts.size(); ++rank)
      listOf(parts[rank]) = std::move(lists[rank]);
  };
  exchange([](TetMesh & part) -> auto& { return part.points; });
  exchange([](TetMesh & part) -> auto& { return part.cells; });
  for (std::size_t array = 0; array < mesh.arrays.size(); ++array)
    exchange([&](TetMesh & part) -> auto& { return part.arrays[array].bytes; });
  for (std::size_t rank = 1; rank < parts.size(); ++rank)
    append(parts[0], std::exchange(parts[rank], {}));
  return std::move(parts[0]);
}

}  // namespace tetrascope
