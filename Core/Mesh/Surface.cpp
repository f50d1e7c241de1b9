#include "Core/Mesh/Surface.h"

#include "Core/Spatial/CountingSort.h"

namespace tetrascope {

Surface::Surface(const TriMesh& mesh)
    : mesh_(mesh),
      stars_(groupIndices(3 * mesh.cells.size(), mesh.points.size(),
                          [&](Index corner) { return vertexAt(mesh.cells, corner); })),
      across_(largeVector(3 * mesh.cells.size(), kNone)) {
  parallelChunks(mesh.points.size(), [&](std::size_t begin, std::size_t end) {
    std::vector<std::uint64_t> spokes;
    for (auto vertex = static_cast<Index>(begin); vertex < end; ++vertex)
      pairEdgesAt(vertex, spokes);
  });
}

/// Sets the opposite corners of the edges whose lower end is `vertex`. `spokes` is scratch space.
void Surface::pairEdgesAt(Index vertex, std::vector<std::uint64_t>& spokes) {
  spokes.clear();
  for (const Index corner : stars_[vertex]) {
    const Index next = nextCorner(corner);
    const Index previous = previousCorner(corner);
    for (const auto& [end, edge] : {std::pair{next, previous}, {previous, next}}) {
      const std::uint64_t other = vertexAt(mesh_.cells, end);
      if (other > vertex) spokes.push_back(other << 32 | edge);
    }
  }
  std::ranges::sort(spokes);
  for (std::size_t first = 0, last = 0; first < spokes.size(); first = last) {
    while (last < spokes.size() && spokes[last] >> 32 == spokes[first] >> 32) ++last;
    if (last - first != 2) continue;
    const auto a = static_cast<Index>(spokes[first]);
    const auto b = static_cast<Index>(spokes[first + 1]);
    across_[a] = b;
    across_[b] = a;
  }
}

Nearest Surface::walkTowards(const Vec3& point, Index start) const {
  Nearest best{closestPoint(triangle(start), point), start};
  for (Index cell = kNone, last = kNone; best.cell != cell;) {
    last = std::exchange(cell, best.cell);
    const auto consider = [&](Index corner) {
      if (corner == kNone || corner / 3 == cell || corner / 3 == last) return;
      const ClosestPoint candidate = closestPoint(triangle(corner / 3), point);
      if (candidate.squaredDistance < best.squaredDistance) best = {candidate, corner / 3};
    };
    const Weights weights = best.weights;
    const Triangle p = triangle(cell);
    const double size = squaredLength(areaNormal(p));
    for (Index slot = 0; slot < 3; ++slot) {
      // A neighbour is tried if the shared edge is no farther from the closest point than `point`
      // is, since the surface may bend towards `point` there.
      const double edge = squaredLength(p[(slot + 1) % 3] - p[(slot + 2) % 3]);
      if (weights[slot] * weights[slot] * size <= best.squaredDistance * edge)
        consider(across_[3 * cell + slot]);
    }
    for (Index slot = 0; slot < 3 && best.cell == cell; ++slot) {
      if (weights[slot] == 1) std::ranges::for_each(stars_[mesh_.cells[cell][slot]], consider);
    }
  }
  return best;
}

Nearest Surface::find(const Vec3& point, Index start, double nearEnough) const {
  const Nearest near = walkTowards(point, start);
  if (near.squaredDistance <= nearEnough * nearEnough) return near;
  building_.run([&] { locator_.emplace(mesh_); });
  const Index cell = locator_->locate(point, near.cell).cell;
  return {closestPoint(triangle(cell), point), cell};
}

}  // namespace tetrascope
