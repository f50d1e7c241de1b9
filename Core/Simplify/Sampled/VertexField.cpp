#include "Core/Simplify/Sampled/VertexField.h"

#include "Core/Geometry/SpatialOrder.h"

namespace tetrascope {
namespace {

/// A value that is not finite counts as the lowest. The vertices round it are kept anyway.
float valueAt(const Locator& volume, const Channel& channel, std::size_t vertex) {
  const Array& array = volume.mesh().arrays[channel.array];
  const auto star = volume.stars()[vertex];
  double mean = 0;
  if (array.association == Association::Points) {
    mean = array.get(vertex, channel.component);
  } else {
    for (const Index corner : star)
      mean += array.get(corner / 4, channel.component) / static_cast<double>(star.size());
  }
  return std::isfinite(mean) ? channel.normalized(mean) : 0;
}

}  // namespace

VertexField::VertexField(const Locator& volume, std::span<const Channel> channels)
    : width_(channels.size()), values_(volume.mesh().points.size() * width_) {
  constexpr std::size_t kNeighbourhood = 64;
  const TetMesh& mesh = volume.mesh();
  parallelEach(values_.size(), [&](std::size_t i) {
    values_[i] = valueAt(volume, channels[i % width_], i / width_);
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
