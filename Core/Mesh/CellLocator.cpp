#include "Core/Mesh/CellLocator.h"

#include <algorithm>

#include "Core/Mesh/StraightWalk.h"

namespace tetrascope {

CellLocator::CellLocator(const TetMesh& mesh)
    : mesh_(mesh), topology_(std::make_shared<Topology>()) {
  topology_->stars = vertexStars(mesh.cells, mesh.points.size());
}

const Adjacency& CellLocator::adjacency() const {
  topology_->building.run([&] { topology_->adjacency.emplace(mesh_, stars()); });
  return *topology_->adjacency;
}

Location CellLocator::locate(const Vec3& point, Index hint, double slack) const {
  // A visibility walk can cycle in a mesh that is not Delaunay.
  constexpr int kMaxWalkSteps = 100;
  Index cell = hint;
  for (int step = 0; step < kMaxWalkSteps; ++step) {
    const Corners corners = mesh_.corners(mesh_.cells[cell]);
    if (!(signedVolume(corners) > 0)) break;
    const Weights weights = Barycentric(corners)(point);
    const auto slot = static_cast<Index>(std::ranges::min_element(weights) - weights.begin());
    if (weights[slot] >= -kBarycentricTolerance) return {cell, weights};
    const Index next = across(4 * cell + slot);
    if (next == kNone && weights[slot] >= -slack)
      return {cell, closestPoint(corners, point).weights, true};
    if (next == kNone) break;
    cell = next;
  }
  return locateFromBoundary(point, cell);
}

/// The cell behind a face, or kNone. The answer is the same with or without the adjacency, which
/// another thread may be building.
Index CellLocator::across(Index face) const {
  if (topology_->building.isDone()) return topology_->adjacency->neighbours[face / 4][face % 4];
  const auto [a, b, c] = oppositeFace(mesh_.cells, face);
  for (const Index corner : stars()[a]) {
    const Tet& tet = mesh_.cells[corner / 4];
    if ((int{contains(tet, b)} & int{contains(tet, c)} & int{corner / 4 != face / 4}) == 0)
      continue;
    return signedVolume(mesh_.corners(tet)) > 0 ? corner / 4 : kNone;
  }
  return kNone;
}

/// No boundary lies between a point and the nearest boundary cell. So either that cell is the
/// answer, or a straight walk from it finds the point.
Location CellLocator::locateFromBoundary(const Vec3& point, Index hint) const {
  const Adjacency& topology = adjacency();
  ClosestPoint best = closestPoint(mesh_.corners(mesh_.cells[hint]), point);
  Index bestCell = hint;
  // A flat or inverted cell is the answer only if the mesh has no valid one.
  if (!(signedVolume(mesh_.corners(mesh_.cells[hint])) > 0)) best.squaredDistance = kInfinity;
  topology.boundaryBoxes.forNearest(point, best.squaredDistance, [&](Index number) {
    const Index cell = topology.boundaryFaces[number] / 4;
    const Corners corners = mesh_.corners(mesh_.cells[cell]);
    if (fartherThan(corners, point, best.squaredDistance)) return best.squaredDistance;
    if (const ClosestPoint candidate = closestPoint(corners, point);
        candidate.squaredDistance < best.squaredDistance) {
      best = candidate;
      bestCell = cell;
    }
    return best.squaredDistance;
  });
  if (best.squaredDistance == 0 || best.squaredDistance == kInfinity)
    return {bestCell, best.weights, best.squaredDistance > 0};

  const Vec3 nearest = pointAt(mesh_.corners(mesh_.cells[bestCell]), best.weights);
  StraightWalk walk(*this);
  const auto& crossings = walk.firstInterval(nearest, point, bestCell);
  if (!crossings.empty() && crossings.back().along == 1) return crossings.back().location;
  return {bestCell, best.weights, true};
}

}  // namespace tetrascope
