#pragma once

#include <optional>

#include "Core/Base/Once.h"
#include "Core/Mesh/Adjacency.h"

namespace tetrascope {

struct Location {
  Index cell = kNone;
  Weights weights{};
  bool outside = false;  ///< This is only the nearest place to the point that was asked for.
};

/// A point array's value at a location. `component` may be kMagnitude.
template <std::size_t N>
double interpolate(const Mesh<N>& mesh, const Array& array, const Location& at, int component) {
  const Simplex<N>& cell = mesh.cells[at.cell];
  const double first = array.get(cell[0], component);
  double rise = 0;
  for (std::size_t i = 1; i < N; ++i)
    rise += at.weights[i] * (array.get(cell[i], component) - first);
  return first + rise;
}

template <std::size_t N>
Vec3 positionOf(const Mesh<N>& mesh, const Location& at) {
  return pointAt(mesh.corners(mesh.cells[at.cell]), at.weights);
}

template <std::size_t N>
Location centroidLocation(std::size_t cell) {
  return {static_cast<Index>(cell), {1.0 / N, 1.0 / N, 1.0 / N, N == 4 ? 1.0 / N : 0}};
}

/// The corner of most weight. Every cell that holds the place has this vertex.
template <std::size_t N>
Index nearestVertex(const Mesh<N>& mesh, const Location& at) {
  const Weights& w = at.weights;
  const unsigned first = unsigned{w[1] > w[0]};
  const unsigned second = 2 + unsigned{w[3] > w[2]};
  return mesh.cells[at.cell][first + (second - first) * unsigned{w[second] > w[first]}];
}

/// Sets a tuple of `target` to a point array's value at a location, but leaves labels, and
/// components whose value there is not finite.
template <std::size_t N>
void blendInto(const Mesh<N>& mesh, const Array& array, const Location& at, Array& target,
               std::size_t tuple) {
  for (int component = 0; !array.isLabel && component < array.components; ++component) {
    const double value = interpolate(mesh, array, at, component);
    if (std::isfinite(value)) target.set(tuple, component, value);
  }
}

/// The same, but those come from the nearest vertex.
template <std::size_t N>
void resample(const Mesh<N>& mesh, const Array& array, const Location& at, Array& target,
              std::size_t tuple) {
  target.copyTuple(tuple, array, nearestVertex(mesh, at));
  blendInto(mesh, array, at, target, tuple);
}

/// Finds positions in a mesh, which must outlive it. All methods may be called from many threads.
class CellLocator {
 public:
  explicit CellLocator(const TetMesh& mesh);

  const TetMesh& mesh() const { return mesh_; }
  const Groups& stars() const { return stars_; }

  /// Built on first use. A few short walks do without it; many are faster with it.
  const Adjacency& adjacency() const;

  /// The place in the mesh that is nearest to `point`. The search starts from the cell `hint`.
  ///
  /// With `slack`, a cell at the boundary will do if `point` is at most so many of its heights
  /// outside.
  Location locate(const Vec3& point, Index hint, double slack = 0) const;

 private:
  Index across(Index face) const;
  Location locateFromBoundary(const Vec3& point, Index hint) const;

  const TetMesh& mesh_;
  Groups stars_;
  mutable Once building_;
  mutable std::optional<Adjacency> adjacency_;
};

}  // namespace tetrascope
