#pragma once

#include <optional>

#include "Core/Base/Once.h"
#include "Core/Mesh/SurfaceLocator.h"

namespace tetrascope {

/// A triangle's corner is numbered 3 * cell + slot, and so is the edge opposite it.
constexpr Index nextCorner(Index corner) { return corner % 3 == 2 ? corner - 2 : corner + 1; }
constexpr Index previousCorner(Index corner) { return corner % 3 == 0 ? corner + 2 : corner - 1; }

inline Index vertexAt(std::span<const Tri> cells, Index corner) {
  return cells[corner / 3][corner % 3];
}

/// The result of a closest-point search on a Surface: a triangle, and the point on it.
struct Nearest : ClosestPoint {
  Index cell;

  Location location() const { return {cell, weights}; }
};

/// A triangle mesh with its adjacency, as a corner table, and closest-point searches on it. The
/// mesh may be non-manifold and wound in any way, and must outlive this object. All methods are
/// thread-safe.
class Surface {
 public:
  explicit Surface(const TriMesh& mesh);

  const TriMesh& mesh() const { return mesh_; }
  Triangle triangle(Index cell) const { return mesh_.corners(mesh_.cells[cell]); }

  /// The corners at each point.
  const Groups& stars() const { return stars_; }

  /// The opposite corner: the other one that faces the same edge. It is kNone unless exactly two
  /// triangles have that edge.
  Index across(Index corner) const { return across_[corner]; }

  /// A greedy walk from the triangle `start`, for as long as it leads nearer to `point`. It is
  /// fast, but may end in a local minimum of the distance.
  Nearest walkTowards(const Vec3& point, Index start) const;

  /// Like walkTowards, but if the walk ends farther away than the length `nearEnough`, finds the
  /// true closest point with a BVH, which is built on first use.
  Nearest find(const Vec3& point, Index start, double nearEnough) const;

 private:
  void pairEdgesAt(Index vertex, std::vector<std::uint64_t>& spokes);

  const TriMesh& mesh_;
  Groups stars_;
  std::vector<Index> across_;
  mutable Once building_;
  mutable std::optional<SurfaceLocator<3>> locator_;
};

}  // namespace tetrascope
