#include "Core/Rendering/Surfaces/SurfaceMesh.h"

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// Sutherland-Hodgman clipping against one plane. A triangle in the plane stays.
void clipToSide(SurfaceMesh& mesh, const HalfSpace& side) {
  std::vector<double> heights(mesh.vertices.size());
  parallelEach(heights.size(), [&](std::size_t i) {
    heights[i] = side.heightOf(mesh.vertices[i].position.as<double>());
  });
  const auto isInside = [&](Index vertex) { return heights[vertex] >= 0; };
  const auto addCrossing = [&](Index inside, Index outside) {
    const auto at = static_cast<float>(heights[inside] / (heights[inside] - heights[outside]));
    mesh.vertices.push_back(interpolate(mesh.vertices[inside], mesh.vertices[outside], at));
    return static_cast<Index>(mesh.vertices.size() - 1);
  };
  std::vector<Tri> kept;
  kept.reserve(mesh.triangles.size());
  for (const Tri& triangle : mesh.triangles) {
    std::array<Index, 4> polygon{};
    std::size_t count = 0;
    for (int i = 0; i < 3; ++i) {
      const Index from = triangle[i];
      const Index to = triangle[(i + 1) % 3];
      if (isInside(from)) polygon[count++] = from;
      if (isInside(from) != isInside(to))
        polygon[count++] = isInside(from) ? addCrossing(from, to) : addCrossing(to, from);
    }
    for (std::size_t i = 2; i < count; ++i)
      kept.push_back({polygon[0], polygon[i - 1], polygon[i]});
  }
  mesh.triangles = std::move(kept);
}

}  // namespace

SurfaceMesh concatenate(std::span<const SurfaceMesh> parts) {
  std::vector<std::size_t> firstVertices{0};
  std::vector<std::size_t> firstTriangles{0};
  for (const SurfaceMesh& part : parts) {
    firstVertices.push_back(firstVertices.back() + part.vertices.size());
    firstTriangles.push_back(firstTriangles.back() + part.triangles.size());
  }
  checkCellCount(firstVertices.back());
  SurfaceMesh whole{std::vector<SurfaceVertex>(firstVertices.back()),
                    std::vector<Tri>(firstTriangles.back())};
  parallelTasks(parts.size(), [&](std::size_t i) {
    const auto shift = static_cast<Index>(firstVertices[i]);
    std::ranges::copy(parts[i].vertices, whole.vertices.data() + shift);
    std::ranges::transform(parts[i].triangles, whole.triangles.data() + firstTriangles[i],
                           [&](const Tri& t) {
                             return Tri{t[0] + shift, t[1] + shift, t[2] + shift};
                           });
  });
  return whole;
}

void clip(SurfaceMesh& mesh, const ConvexRegion& region, const UnitFrame& frame) {
  for (const HalfSpace& side : region.sides)
    clipToSide(mesh, {side.normal, frame.scale * side.heightOf(frame.centre)});
}

}  // namespace tetrascope
