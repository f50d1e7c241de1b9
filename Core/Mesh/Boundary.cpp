#include "Core/Mesh/Boundary.h"

#include <map>

#include "Core/Base/Parallel.h"
#include "Core/Base/Renumbering.h"
#include "Core/Mesh/FaceMatcher.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {

std::vector<Tri> openFaces(const TetMesh& mesh) {
  // Each slice of the cells needs a list of checksums of its own.
  constexpr std::size_t kMaxSlices = 4;
  std::vector<std::vector<std::uint64_t>> sums(std::min(kMaxSlices, threadCount()));
  parallelTasks(sums.size(), [&](std::size_t slice) {
    std::vector<std::uint64_t>& checksums = sums[slice];
    checksums.resize(mesh.points.size());
    const std::size_t end = mesh.cells.size() * (slice + 1) / sums.size();
    for (std::size_t cell = mesh.cells.size() * slice / sums.size(); cell < end; ++cell) {
      const auto& [a, b, c, d] = mesh.cells[cell];
      // A tetrahedron is closed, so its four faces' checksums add up to zero.
      const std::uint64_t atA = edgeChecksum({b, c, d});
      const std::uint64_t atB = edgeChecksum({a, d, c});
      const std::uint64_t atC = edgeChecksum({a, b, d});
      checksums[a] += atA;
      checksums[b] += atB;
      checksums[c] += atC;
      checksums[d] -= atA + atB + atC;
    }
  });
  std::vector<std::uint8_t> isExposed(mesh.points.size());
  parallelEach(isExposed.size(), [&](std::size_t point) {
    std::uint64_t sum = 0;
    for (const auto& checksums : sums) sum += checksums[point];
    isExposed[point] = std::uint8_t{sum != 0};
  });
  return boundaryFaces(mesh.cells, isExposed);
}

Boundary boundaryOf(const TetMesh& volume) {
  Boundary boundary{{{}, openFaces(volume), {}, volume.singlePrecision}, {}};
  Renumbering renumber(boundary.mesh.cells.size());
  for (Tri& face : boundary.mesh.cells) {
    for (Index& vertex : face) vertex = renumber(vertex);
  }
  boundary.volumePoints = std::move(renumber).release();
  for (const Index point : boundary.volumePoints)
    boundary.mesh.points.push_back(volume.points[point]);
  return boundary;
}

void dropSeams(TriMesh& boundary, std::span<const Index> partOfFace) {
  const std::vector<Index> firsts = firstCoincidentPoints(boundary.points);
  if (firsts.empty()) return;
  std::map<Tri, Tri*> open;
  for (Tri& face : boundary.cells) {
    Tri key{firsts[face[0]], firsts[face[1]], firsts[face[2]]};
    std::ranges::sort(key);
    const auto [opposite, isNew] = open.try_emplace(key, &face);
    if (isNew || dot(areaNormal(boundary.corners(face)),
                     areaNormal(boundary.corners(*opposite->second))) >= 0)
      continue;
    if (!partOfFace.empty() && partOfFace[&face - boundary.cells.data()] ==
                                   partOfFace[opposite->second - boundary.cells.data()])
      continue;
    face[0] = (*opposite->second)[0] = kNone;
    open.erase(opposite);
  }
  std::erase_if(boundary.cells, [](const Tri& face) { return face[0] == kNone; });
}

bool hasBaffles(const TetMesh& mesh) {
  const auto welded = weldParts(mesh);
  TriMesh boundary = boundaryOf(welded ? welded->mesh : mesh).mesh;
  const std::size_t faces = boundary.cells.size();
  dropSeams(boundary);
  return boundary.cells.size() < faces;
}

}  // namespace tetrascope
