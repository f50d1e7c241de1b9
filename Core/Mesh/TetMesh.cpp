#include "Core/Mesh/TetMesh.h"

#include <algorithm>
#include <atomic>
#include <bit>

#include "Core/Base/Parallel.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {

void orientPositively(std::span<const Vec3> points, std::span<Tet> tets) {
  // Up to one negative cell in so many is a flaw of the mesh, not another winding convention.
  constexpr std::size_t kInvertedOneIn = 1000;
  const auto isNegative = [&](const Tet& tet) {
    return signedVolume({points[tet[0]], points[tet[1]], points[tet[2]], points[tet[3]]}) < 0;
  };
  std::atomic<std::size_t> negative = 0;
  parallelChunks(tets.size(), [&](std::size_t begin, std::size_t end) {
    negative += std::ranges::count_if(tets.subspan(begin, end - begin), isNegative);
  });
  if (negative * kInvertedOneIn <= tets.size()) return;
  parallelEach(tets.size(), [&](std::size_t cell) {
    if (isNegative(tets[cell])) std::swap(tets[cell][0], tets[cell][1]);
  });
}

bool hasMixedWindings(const TetMesh& mesh, std::span<const Tet> tets) {
  Range volumes;
  for (const Tet& tet : tets) volumes.add(signedVolume(mesh.corners(tet)));
  return volumes.low < 0 && volumes.high > 0;
}

Groups vertexStars(std::span<const Tet> tets, std::size_t pointCount) {
  return groupIndices(4 * tets.size(), pointCount,
                      [&](Index corner) { return tets[corner / 4][corner % 4]; });
}

// A sum of each item's hash with its place has no chain of dependencies, and is quick.
std::uint64_t hashOfGeometry(const TetMesh& mesh) {
  std::atomic<std::uint64_t> hash = mixBits(mesh.points.size());
  const auto addAll = [&]<class Item>(const std::vector<Item>& items) {
    parallelChunks(items.size(), [&](std::size_t begin, std::size_t end) {
      std::uint64_t sum = 0;
      for (std::size_t i = begin; i < end; ++i) {
        std::uint64_t own = mixBits(i + 1);
        for (const std::uint64_t word :
             std::bit_cast<std::array<std::uint64_t, sizeof(Item) / 8>>(items[i]))
          own = mixBits(own ^ word);
        sum += own;
      }
      hash += sum;
    });
  };
  addAll(mesh.points);
  addAll(mesh.cells);
  return hash;
}

std::vector<double> vertexVolumes(const TetMesh& mesh) {
  std::vector<double> volumes(mesh.points.size());
  for (const Tet& tet : mesh.cells) {
    const double quarter = std::abs(signedVolume(mesh.corners(tet))) / 4;
    for (const Index vertex : tet) volumes[vertex] += quarter;
  }
  return volumes;
}

}  // namespace tetrascope
