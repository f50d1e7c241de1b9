#include "Core/Mesh/TetMesh.h"

#include <algorithm>
#include <atomic>

#include "Core/Base/Parallel.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {

void orientPositively(TetMesh& mesh) {
  // Up to one negative cell in so many is a flaw of the mesh, not another winding convention.
  constexpr std::size_t kInvertedOneIn = 1000;
  std::atomic<std::size_t> negative = 0;
  parallelChunks(mesh.cells.size(), [&](std::size_t begin, std::size_t end) {
    negative +=
        std::ranges::count_if(std::span(mesh.cells).subspan(begin, end - begin),
                              [&](const Tet& tet) { return signedVolume(mesh.corners(tet)) < 0; });
  });
  if (negative * kInvertedOneIn <= mesh.cells.size()) return;
  parallelEach(mesh.cells.size(),
               [&](std::size_t cell) { orientPositively(mesh, mesh.cells[cell]); });
}

Groups vertexStars(std::span<const Tet> tets, std::size_t pointCount) {
  return groupIndices(4 * tets.size(), pointCount,
                      [&](Index corner) { return tets[corner / 4][corner % 4]; });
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
