#pragma once

#include "Core/Base/Parallel.h"
#include "Core/Mesh/CellLocator.h"

namespace tetrascope {

/// Finds the nearest place on lines or triangles, which must outlive it. Safe for threads.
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

  /// The nearer the cell `hint` is, the shorter the search.
  Location locate(const Vec3& point, Index hint) const {
    ClosestPoint best = closestPoint(mesh_.corners(mesh_.cells[hint]), point);
    tree_.forNearest(point, best.squaredDistance, [&](Index cell) {
      const ClosestPoint candidate = closestPoint(mesh_.corners(mesh_.cells[cell]), point);
      if (candidate.squaredDistance < best.squaredDistance) {
        best = candidate;
        hint = cell;
      }
      return best.squaredDistance;
    });
    return {hint, best.weights};
  }

 private:
  const Mesh<N>& mesh_;
  Bvh tree_;
};

template <std::size_t N>
using LocatorFor = std::conditional_t<N == 4, CellLocator, SurfaceLocator<N>>;

/// Locates `pointOf(0)` to `pointOf(count - 1)`, each search starting where the last one ended.
template <class AnyLocator, class PointOf>
std::vector<Location> locateAll(const AnyLocator& locator, std::size_t count, PointOf pointOf,
                                const Progress& progress = {}) {
  std::vector<Location> places(count);
  const auto locateChunk = [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      places[i] = locator.locate(pointOf(i), i == begin ? 0 : places[i - 1].cell);
  };
  parallelChunks(count, locateChunk, progress);
  return places;
}

}  // namespace tetrascope
