#include "Core/Simplify/Sampled/VertexField.h"

#include "Core/Mesh/SurfaceLocator.h"
#include "Core/Platform/Memory.h"
#include "Core/Spatial/Octree.h"
#include "Core/Spatial/SpatialOrder.h"

namespace tetrascope {

VertexField::VertexField(const CellLocator& volume, std::span<const Channel> channels)
    : width_(channels.size()), values_(volume.mesh().points.size() * width_) {
  // The most vertices in a leaf of the octree. It trades sorting time against the length of walks.
  constexpr std::size_t kNeighbourhood = 64;
  const TetMesh& mesh = volume.mesh();
  parallelEach(values_.size(), [&](std::size_t i) {
    const Channel& channel = channels[i % width_];
    values_[i] = valueAtVertex(mesh.arrays[channel.array], channel, i / width_,
                               volume.stars()[i / width_], 4);
  });
  const std::vector<Index> used = usedPoints<4>(mesh.cells, mesh.points.size());
  order_ = octreeLeaves(rotatedSites(mesh.points, used, 0), kNeighbourhood).members;
}

std::vector<Location> locateInOrder(const TetMesh& original, std::span<const Index> order,
                                    const CellLocator& other, const Progress& progress) {
  other.adjacency();
  const std::vector<Location> found = locateAll(
      other, order.size(), [&](std::size_t i) { return original.points[order[i]]; }, progress);
  std::vector<Location> locations = largeVector<Location>(original.points.size());
  parallelEach(order.size(), [&](std::size_t i) { locations[order[i]] = found[i]; });
  return locations;
}

}  // namespace tetrascope
