#include "Core/Mesh/CellLocator.h"

#include <algorithm>

#include "Core/Mesh/StraightWalk.h"

namespace tetrascope {

CellLocator::CellLocator(const TetMesh& mesh)
    : mesh_(mesh), stars_(vertexStars(mesh.cells, mesh.points.size())) {}

const Adjacency& CellLocator::adjacency() const {
  building_.run([&] { adjacency_.emplace(mesh_, stars_); });
  return *adjacency_;
}

Location CellLocator::locate(const Vec3& point, Index hint, double slack) const {
  constexpr int kMaxWalkSteps = 100;  // walks can go round in circles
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

/// Gives the same answer with or without the adjacency, which another thread may be building.
Index CellLocator::across(Index face) const {
  if (building_.isDone()) return adjacency_->neighbours[face / 4][face % 4];
  const auto [a, b, c] = oppositeFace(mesh_.cells, face);
  for (const Index corner : stars_[a]) {
    const Tet& tet = mesh_.cells[corner / 4];
    if ((int{contains(tet, b)} & int{contains(tet, c)} & int{corner / 4 != face / 4}) == 0)
      continue;
    return signedVolume(mesh_.corners(tet)) > 0 ? corner / 4 : kNone;
  }
  return kNone;
}

/// No boundary lies between a point and the nearest of the boundary's cells. So either that cell is
/// the answer, or a straight walk from it finds the point.
Location CellLocator::locateFromBoundary(const Vec3& point, Index hint) const {
  const Adjacency& joints = adjacency();
  ClosestPoint best = closestPoint(mesh_.corners(mesh_.cells[hint]), point);
  Index bestCell = hint;
  // A faulty cell is the answer only if no sound one is as near.
  if (!(signedVolume(mesh_.corners(mesh_.cells[hint])) > 0)) best.squaredDistance = kInfinity;
  joints.boundaryBoxes.forNearest(point, best.squaredDistance, [&](Index number) {
    const Index cell = joints.boundaryFaces[number] / 4;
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
  const auto& stops = walk.firstInterval(nearest, point, bestCell);
  if (!stops.empty() && stops.back().along == 1) return stops.back().place;
  return {bestCell, best.weights, true};
}

}  // namespace tetrascope
