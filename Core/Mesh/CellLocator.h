#pragma once

#include <optional>

#include "Core/Base/Once.h"
#include "Core/Mesh/Adjacency.h"

namespace tetrascope {

/// A point in a mesh, as a cell and barycentric coordinates in it.
struct Location {
  Index cell = kNone;
  Weights weights{};
  bool outside = false;  ///< The query point is outside the mesh; this is the nearest location.
};

/// The linear function with these values at a cell's corners, at the given weights.
template <std::size_t N>
double interpolate(const std::array<double, N>& values, const Weights& weights) {
  double rise = 0;
  for (std::size_t i = 1; i < N; ++i) rise += weights[i] * (values[i] - values[0]);
  return values[0] + rise;
}

/// A point array's value at a location. `component` may be kMagnitude.
template <std::size_t N>
double interpolate(const Mesh<N>& mesh, const Array& array, const Location& at, int component) {
  std::array<double, N> values{};
  for (std::size_t i = 0; i < N; ++i) values[i] = array.get(mesh.cells[at.cell][i], component);
  return interpolate(values, at.weights);
}

template <std::size_t N>
Vec3 positionOf(const Mesh<N>& mesh, const Location& at) {
  return pointAt(mesh.corners(mesh.cells[at.cell]), at.weights);
}

/// The location of the centroid of a triangle or a tetrahedron.
template <std::size_t N>
Location centroidLocation(std::size_t cell) {
  return {static_cast<Index>(cell), {1.0 / N, 1.0 / N, 1.0 / N, N == 4 ? 1.0 / N : 0}};
}

/// The vertex with the largest barycentric coordinate. Every cell that holds the location has this
/// vertex.
template <std::size_t N>
Index nearestVertex(const Mesh<N>& mesh, const Location& at) {
  const Weights& w = at.weights;
  const unsigned first = unsigned{w[1] > w[0]};
  const unsigned second = 2 + unsigned{w[3] > w[2]};
  return mesh.cells[at.cell][first + (second - first) * unsigned{w[second] > w[first]}];
}

/// Sets a tuple of `target` to a point array's interpolated value at a location. Leaves labels
/// unchanged, and also components whose interpolated value is not finite.
template <std::size_t N>
void blendInto(const Mesh<N>& mesh, const Array& array, const Location& at, Array& target,
               std::size_t tuple) {
  for (int component = 0; !array.isLabel && component < array.components; ++component) {
    const double value = interpolate(mesh, array, at, component);
    if (std::isfinite(value)) target.set(tuple, component, value);
  }
}

/// Like blendInto, but labels and non-finite components take the value of the nearest vertex.
template <std::size_t N>
void resample(const Mesh<N>& mesh, const Array& array, const Location& at, Array& target,
              std::size_t tuple) {
  target.copyTuple(tuple, array, nearestVertex(mesh, at));
  blendInto(mesh, array, at, target, tuple);
}

/// Point location in a tetrahedral mesh, which must outlive it. All methods are thread-safe.
///
/// It makes a visibility walk from a hint, always through the face with the most negative
/// barycentric coordinate. If that ends at the boundary or goes on too long, it finds the nearest
/// boundary cell in a BVH and walks straight from there. So the mesh need not be convex or
/// connected.
///
/// Use it when only the destination matters. To get every face that a line segment crosses, use
/// StraightWalk; to move a point step by step and stop at the boundary, use CellWalker.
class CellLocator {
 public:
  explicit CellLocator(const TetMesh& mesh);

  /// What a locator knows of the points and cells alone, which all time steps of a mesh can share.
  struct Topology {
    Groups stars;
    Once building{};
    std::optional<Adjacency> adjacency{};
  };
  CellLocator(const TetMesh& mesh, std::shared_ptr<Topology> topology)
      : mesh_(mesh), topology_(std::move(topology)) {}
  const std::shared_ptr<Topology>& topology() const { return topology_; }

  const TetMesh& mesh() const { return mesh_; }

  /// The mesh's vertexStars.
  const Groups& stars() const { return topology_->stars; }

  /// The face adjacency, which is built on first use. A few short walks do without it; call this
  /// first to make many faster.
  const Adjacency& adjacency() const;

  /// The location that is nearest to `point`. The search starts from the cell `hint`, which must
  /// exist; the nearer it is, the shorter the walk.
  ///
  /// With `slack`, a walk that ends at the boundary settles for its last cell if `point` is at most
  /// so many of that cell's heights outside. That spares building the adjacency.
  Location locate(const Vec3& point, Index hint, double slack = 0) const;

 private:
  Index across(Index face) const;
  Location locateFromBoundary(const Vec3& point, Index hint) const;

  const TetMesh& mesh_;
  std::shared_ptr<Topology> topology_;
};

}  // namespace tetrascope
