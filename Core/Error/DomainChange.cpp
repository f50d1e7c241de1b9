#include "Core/Error/DomainChange.h"

#include <map>
#include <numeric>

#include "Core/Base/Parallel.h"
#include "Core/Error/SampledDistance.h"
#include "Core/Mesh/Boundary.h"

namespace tetrascope {
namespace {

using FaceKey = std::array<std::array<double, 3>, 3>;

std::map<FaceKey, Tri*> facesAtHubs(TriMesh& mesh) {
  std::vector<Index> valences(mesh.points.size());
  for (const Tri& face : mesh.cells) {
    for (const Index vertex : face) ++valences[vertex];
  }
  std::map<FaceKey, Tri*> faces;
  for (Tri& face : mesh.cells) {
    if (std::ranges::none_of(face, [&](Index at) { return valences[at] > kHubValence; })) continue;
    FaceKey key{};
    std::ranges::transform(mesh.corners(face), key.begin(), [](const Vec3& p) {
      return std::array{p.x, p.y, p.z};
    });
    std::ranges::sort(key);
    faces[key] = &face;
  }
  return faces;
}

/// Removes the faces at hubs that both meshes have. They add no distance, but their boxes all
/// overlap, so each search would visit most of them.
void dropCommonHubFaces(TriMesh& first, TriMesh& second) {
  const auto others = facesAtHubs(second);
  for (const auto& [key, face] : facesAtHubs(first)) {
    if (const auto other = others.find(key); other != others.end())
      (*face)[0] = (*other->second)[0] = kNone;
  }
  for (TriMesh* mesh : {&first, &second})
    std::erase_if(mesh->cells, [](const Tri& face) { return face[0] == kNone; });
}

}  // namespace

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

Domain domainOf(const TetMesh& mesh) { return {volumeOf(mesh), boundaryOf(mesh).mesh}; }

DomainChange compareDomains(Domain original, Domain result, const Progress& progress) {
  if (original.volume == 0) return {};
  const double diagonal = boundingBox(original.boundary.points).diagonal();
  dropSeams(original.boundary);
  dropSeams(result.boundary);
  dropCommonHubFaces(original.boundary, result.boundary);
  dropUnusedPoints(original.boundary);
  dropUnusedPoints(result.boundary);
  // The vertices of both meshes are measured too, so a sample on each coarse face is enough.
  const Distance distance =
      twoSidedDistance(original.boundary, result.boundary, progress, result.boundary.cells.size());
  return {result.volume / original.volume - 1, distance.largest / diagonal};
}

}  // namespace tetrascope
