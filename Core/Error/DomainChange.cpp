#include "Core/Error/DomainChange.h"

#include <numeric>

#include "Core/Base/Parallel.h"
#include "Core/Base/Renumbering.h"
#include "Core/Error/SampledDistance.h"
#include "Core/Mesh/Boundary.h"

namespace tetrascope {

double volumeOf(const TetMesh& mesh) {
  std::vector<double> sums(chunkCount(mesh.cells.size()));
  parallelChunks(mesh.cells.size(), [&](std::size_t begin, std::size_t end) {
    double sum = 0;
    for (std::size_t cell = begin; cell < end; ++cell)
      sum += sizeOf(mesh.corners(mesh.cells[cell]));
    sums[begin / kChunkSize] = sum;
  });
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

Domain domainOf(const TetMesh& mesh) {
  Domain domain;
  parallelInvoke([&] { domain.boundary.cells = openFaces(mesh); },
                 [&] { domain.volume = volumeOf(mesh); });
  Renumbering renumber(domain.boundary.cells.size());
  for (Tri& face : domain.boundary.cells) {
    for (Index& vertex : face) vertex = renumber(vertex);
  }
  for (const Index point : std::move(renumber).release())
    domain.boundary.points.push_back(mesh.points[point]);
  return domain;
}

DomainChange compareDomains(Domain original, Domain result, const Progress& progress) {
  if (original.volume == 0) return {};
  for (TriMesh* boundary : {&original.boundary, &result.boundary}) {
    dropSeams(*boundary);
    dropUnusedPoints(*boundary);
  }
  // The vertices of both meshes are measured too, so a sample on each coarse face is enough.
  const Distance distance =
      twoSidedDistance(original.boundary, result.boundary, progress, result.boundary.cells.size());
  return {result.volume / original.volume - 1,
          distance.largest / boundingBox(original.boundary.points).diagonal()};
}

}  // namespace tetrascope
