#pragma once

#include "Core/Base/Parallel.h"
#include "Core/Mesh/CellLocator.h"

namespace tetrascope {

/// Finds the closest point on a mesh of line segments or triangles with a BVH. The mesh must
/// outlive it. All methods are thread-safe.
template <std::size_t N>
class SurfaceLocator {
 public:
  explicit SurfaceLocator(const Mesh<N>& mesh) : mesh_(mesh) {
    std::vector<Box> boxes(mesh.cells.size());
    parallelEach(boxes.size(), [&](std::size_t cell) {
      boxes[cell] = boundingBox(mesh.corners(mesh.cells[cell]));
    });
    tree_ = Bvh(boxes);
  }

  const Mesh<N>& mesh() const { return mesh_; }

  /// The location that is nearest to `point`. The cell `hint` must exist; the nearer it is, the
  /// shorter the search.
  Location locate(const Vec3& point, Index hint) const {
    return search(point, hint, closestPoint(mesh_.corners(mesh_.cells[hint]), point),
                  [](Index /*cell*/) { return true; });
  }

  /// The nearest location in the cells that `accepts(cell)` is true of. Its cell is kNone if there
  /// are none.
  template <class Accepts>
  Location locateAmong(const Vec3& point, Accepts accepts) const {
    return search(point, kNone, {{}, kInfinity}, accepts);
  }

 private:
  template <class Accepts>
  Location search(const Vec3& point, Index bestCell, ClosestPoint best, Accepts accepts) const {
    tree_.forNearest(point, best.squaredDistance, [&](Index cell) {
      if (!accepts(cell)) return best.squaredDistance;
      const ClosestPoint candidate = closestPoint(mesh_.corners(mesh_.cells[cell]), point);
      if (candidate.squaredDistance < best.squaredDistance) {
        best = candidate;
        bestCell = cell;
      }
      return best.squaredDistance;
    });
    return {bestCell, best.weights};
  }

  const Mesh<N>& mesh_;
  Bvh tree_;
};

/// The locator for a mesh whose cells have N corners.
template <std::size_t N>
using LocatorFor = std::conditional_t<N == 4, CellLocator, SurfaceLocator<N>>;

/// Locates `pointOf(0)` to `pointOf(count - 1)` in parallel. Each search starts where the last one
/// ended, so it is fastest if successive points are close together.
template <class AnyLocator, class PointOf>
std::vector<Location> locateAll(const AnyLocator& locator, std::size_t count, PointOf pointOf,
                                const Progress& progress = {}) {
  std::vector<Location> locations(count);
  const auto locateChunk = [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      locations[i] = locator.locate(pointOf(i), i == begin ? 0 : locations[i - 1].cell);
  };
  parallelChunks(count, locateChunk, progress);
  return locations;
}

}  // namespace tetrascope
