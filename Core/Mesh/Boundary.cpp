#include "Core/Mesh/Boundary.h"

#include <map>

#include "Core/Mesh/FaceMatcher.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {

std::vector<Tri> openFaces(const TetMesh& mesh) {
  std::vector<std::uint64_t> checksums(mesh.points.size());
  for (const auto& [a, b, c, d] : mesh.cells) {
    // A tetrahedron is closed, so its four faces' checksums add up to zero.
    const std::uint64_t atA = edgeChecksum({b, c, d});
    const std::uint64_t atB = edgeChecksum({a, d, c});
    const std::uint64_t atC = edgeChecksum({a, b, d});
    checksums[a] += atA;
    checksums[b] += atB;
    checksums[c] += atC;
    checksums[d] -= atA + atB + atC;
  }
  std::vector<std::uint8_t> isExposed(checksums.size());
  for (std::size_t i = 0; i < checksums.size(); ++i) isExposed[i] = std::uint8_t{checksums[i] != 0};
  return boundaryFaces(mesh.cells, isExposed);
}

void dropSeams(TriMesh& boundary) {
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
    face[0] = (*opposite->second)[0] = kNone;
    open.erase(opposite);
  }
  std::erase_if(boundary.cells, [](const Tri& face) { return face[0] == kNone; });
}

}  // namespace tetrascope
