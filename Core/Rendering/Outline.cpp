#include "Core/Rendering/Outline.h"

#include <algorithm>

#include "Core/Mesh/FaceMatcher.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {
namespace {

TriMesh boundaryOf(std::span<const std::shared_ptr<const TriMesh>> parts) {
  TriMesh all;
  for (const auto& part : parts) append(all, *part);
  const std::vector<Index> firstCoincident = firstCoincidentPoints(all.points);
  std::vector<std::pair<Tri, Tri>> faces;  // Each face sorted, as a key, and as it is wound.
  for (Tri face : all.cells) {
    for (Index& point : face) point = firstCoincident.empty() ? point : firstCoincident[point];
    Tri key = face;
    std::ranges::sort(key);
    if (!repeatsVertex(face)) faces.emplace_back(key, face);
  }
  std::ranges::sort(faces);
  all.cells.clear();
  for (std::size_t i = 0; i < faces.size(); ++i) {
    if (i + 1 < faces.size() && faces[i].first == faces[i + 1].first) {
      ++i;
    } else {
      all.cells.push_back(faces[i].second);
    }
  }
  dropUnusedPoints(all);
  return all;
}

}  // namespace

TriMesh openFacesOf(const TetMesh& mesh) {
  TriMesh faces{mesh.points, {}, {}};
  const std::vector<Neighbours> neighbours = faceNeighbours(mesh.cells);
  for (Index face = 0; face < 4 * mesh.cells.size(); ++face) {
    if (neighbours[face / 4][face % 4] == kNone)
      faces.cells.push_back(oppositeFace(mesh.cells, face));
  }
  dropUnusedPoints(faces);
  return faces;
}

Outline::Outline(std::span<const std::shared_ptr<const TriMesh>> parts)
    : boundary_(boundaryOf(parts)), surface_(boundary_) {}

std::vector<Line> Outline::silhouettes(const View& view) const {
  std::vector<std::uint8_t> isBackFacing(boundary_.cells.size());
  parallelEach(isBackFacing.size(), [&](std::size_t face) {
    Triangle corners = boundary_.corners(boundary_.cells[face]);
    for (Vec3& corner : corners) corner = view.toRaySpace(corner);
    isBackFacing[face] =
        std::uint8_t{dot(areaNormal(corners), view.perspective ? corners[0] : Vec3{0, 0, 1}) > 0};
  });
  std::vector<Line> lines;
  for (Index corner = 0; corner < 3 * isBackFacing.size(); ++corner) {
    const Index other = surface_.across(corner);
    if (other == kNone || isBackFacing[corner / 3] <= isBackFacing[other / 3]) continue;
    lines.push_back({boundary_.points[vertexAt(boundary_.cells, nextCorner(corner))],
                     boundary_.points[vertexAt(boundary_.cells, previousCorner(corner))]});
  }
  return lines;
}

}  // namespace tetrascope
