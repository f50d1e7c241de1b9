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

struct Nearest : ClosestPoint {
  Index cell;

  Location location() const { return {cell, weights}; }
};

/// Triangles, however they are wound, and how they join. They must outlive it. Safe for threads.
class Surface {
 public:
  explicit Surface(const TriMesh& mesh);

  const TriMesh& mesh() const { return mesh_; }
  Triangle triangle(Index cell) const { return mesh_.corners(mesh_.cells[cell]); }

  /// The corners at each point.
  const Groups& stars() const { return stars_; }

  /// The other corner that faces the same edge; kNone unless exactly two triangles have that edge.
  Index across(Index corner) const { return across_[corner]; }

  /// Walks from the triangle `start` for as long as that leads nearer to `point`.
  Nearest walkTowards(const Vec3& point, Index start) const;

  /// The same, but searches everywhere if the walk ends further away than `nearEnough`.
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
