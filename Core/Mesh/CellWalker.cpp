#include "Core/Mesh/CellWalker.h"

#include <algorithm>

namespace tetrascope {
namespace {

/// The two sides of a curved seam may be split along different diagonals, which leaves a gap. This
/// is the widest that is crossed, as a fraction of the shortest edge of the face before it.
constexpr double kWidestGap = 0.05;

/// The interval of t in which `origin` + t * `step` is inside a cell.
Range intervalInside(const Barycentric& map, const Vec3& origin, const Vec3& step) {
  const Weights weights = map(origin);
  Range inside{-kInfinity, kInfinity};
  for (int corner = 0; corner < 4; ++corner) {
    const double room = weights[corner] + kBarycentricTolerance;
    const double rate = dot(map.gradient(corner), step);
    if (rate > 0) inside.low = std::max(inside.low, -room / rate);
    if (rate < 0) inside.high = std::min(inside.high, -room / rate);
    if (rate == 0 && room < 0) return {};
  }
  return inside;
}

}  // namespace

CellWalker::CellWalker(const CellLocator& locator, const MeshPoint& start)
    : mesh_(&locator.mesh()),
      adjacency_(&locator.adjacency()),
      point_(start),
      map_(mapOf(start.location.cell)) {}

bool CellWalker::moveTo(const Vec3& target) {
  // A walk can cycle in a tangled mesh.
  constexpr int kMaxWalkSteps = 10000;
  const Vec3 step = target - point_.position;
  Index& cell = point_.location.cell;
  for (int walked = 0; walked < kMaxWalkSteps; ++walked) {
    const Weights weights = map_(target);
    int slot = -1;
    // How far the target lies beyond the first face on the way, as a fraction of the step.
    double overshoot = 0;
    for (int corner = 0; corner < 4; ++corner) {
      if (weights[corner] >= -kBarycentricTolerance) continue;
      const double beyond = weights[corner] / dot(map_.gradient(corner), step);
      if (beyond <= overshoot) continue;
      overshoot = beyond;
      slot = corner;
    }
    if (slot < 0) {
      point_ = {{cell, weights}, target};
      return true;
    }
    Index next = adjacency_->neighbours[cell][slot];
    if (next == kNone) {
      const Vec3 exit = target - std::min(overshoot, 1.0) * step;
      next = cellBeyond(4 * cell + slot, exit, step);
      if (next == kNone) {
        point_ = {{cell, map_(exit)}, exit};
        return false;
      }
    }
    cell = next;
    map_ = mapOf(cell);
  }
  point_.location.weights = map_(point_.position);
  return false;
}

/// The first cell that a line enters just after it has left through a face without a neighbour, or
/// kNone.
Index CellWalker::cellBeyond(Index face, const Vec3& exit, const Vec3& step) const {
  const Tri tri = oppositeFace(mesh_->cells, face);
  const auto [a, b, c] =
      std::array{mesh_->points[tri[0]], mesh_->points[tri[1]], mesh_->points[tri[2]]};
  const double gap =
      kWidestGap *
      std::sqrt(std::min({squaredLength(b - a), squaredLength(c - b), squaredLength(a - c)}));
  const Vec3 reach = gap / length(step) * step;
  const Box near = boundingBox(std::array{exit - reach, exit + reach});
  Index found = kNone;
  double nearest = 1;
  const auto consider = [&](Index number) {
    // The line must get this far into the cell, as a fraction of the gap. Otherwise two cells could
    // hand it back and forth.
    constexpr double kMinAdvance = 1e-4;
    const Index cell = adjacency_->boundaryFaces[number] / 4;
    if (cell == face / 4) return;
    const Range inside = intervalInside(mapOf(cell), exit, reach);
    if (inside.low >= nearest || inside.high < std::max(inside.low, 0.0) + kMinAdvance) return;
    nearest = inside.low;
    found = cell;
  };
  adjacency_->boundaryBoxes.forEachIntersecting(near, consider);
  return found;
}

double CellWalker::chord(const Vec3& direction) const {
  // Along the longest chord, the rising barycentric coordinates gain 1 in all, and the falling ones
  // lose 1.
  double change = 0;
  for (int corner = 0; corner < 4; ++corner)
    change += std::abs(dot(map_.gradient(corner), direction));
  return 2 / change;
}

}  // namespace tetrascope
