#include "Core/Simplify/Sampled/VertexField.h"

#include "Core/Geometry/SpatialOrder.h"

namespace tetrascope {

VertexField::VertexField(const Locator& volume, std::span<const Channel> channels)
    : width_(channels.size()), values_(volume.mesh().points.size() * width_) {
  constexpr std::size_t kNeighbourhood = 64;
  const TetMesh& mesh = volume.mesh();
  parallelEach(values_.size(), [&](std::size_t i) {
    const Channel& channel = channels[i % width_];
    values_[i] = valueAtVertex(mesh.arrays[channel.array], channel, i / width_,
                               volume.stars()[i / width_], 4);
  });
  const std::vector<Index> used = usedPoints<4>(mesh.cells, mesh.points.size());
  order_ = octreeLeaves(turnedSites(mesh.points, used, 0), kNeighbourhood).members;
}

std::vector<Location> locateInOrder(const TetMesh& original, std::span<const Index> order,
                                    const Locator& other, const Progress& progress) {
  other.adjacency();
  std::vector<Location> places = largeVector<Location>(original.points.size());
  const auto locateChunk = [&](std::size_t begin, std::size_t end) {
    Index hint = 0;
    for (const Index vertex : order.subspan(begin, end - begin))
      hint = (places[vertex] = other.locate(original.points[vertex], hint)).cell;
  };
  parallelChunks(order.size(), locateChunk, progress);
  return places;
}

}  // namespace tetrascope
