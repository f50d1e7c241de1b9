#pragma once

#include <array>
#include <span>
#include <vector>

#include "Core/Base/Groups.h"
#include "Core/Mesh/Array.h"

namespace tetrascope {

/// The vertices of a line, a triangle or a tetrahedron.
template <std::size_t N>
using Simplex = std::array<Index, N>;
using Tri = Simplex<3>;
using Tet = Simplex<4>;

/// The most cells in one mesh. A corner is numbered 4 * cell + slot, and so is the face opposite
/// it; that number must fit in an Index.
inline constexpr std::size_t kMaxTetrahedra = kNone / 4;

/// A vertex with more cells is a hub, such as the centre of a sphere or the tip of a cone. Work
/// that looks at all of its cells for each of its edges would take quadratic time, so hubs get
/// special care.
inline constexpr std::size_t kHubValence = 4096;

/// Throws an Error if one mesh cannot hold so many cells.
void checkCellCount(std::size_t count);

/// Throws an Error if a coordinate is not finite, or volumes would overflow or vanish.
void checkCoordinates(std::span<const Vec3> points);

/// An indexed simplicial mesh with its point and cell arrays. Its cells have N corners each: they
/// are line segments, triangles or tetrahedra.
template <std::size_t N>
struct Mesh {
  std::vector<Vec3> points;
  std::vector<Simplex<N>> cells;
  std::vector<Array> arrays;
  bool singlePrecision = false;  ///< Every coordinate is a float, and new ones must be too.

  /// The positions of a cell's vertices.
  std::array<Vec3, N> corners(const Simplex<N>& cell) const {
    return [&]<std::size_t... Slot>(std::index_sequence<Slot...>) {
      return std::array<Vec3, N>{points[cell[Slot]]...};
    }
    (std::make_index_sequence<N>());
  }

  /// The number of tuples in an array with that association.
  std::size_t count(Association association) const {
    return association == Association::Points ? points.size() : cells.size();
  }
  std::vector<ArrayInfo> arrayInfos() const { return {arrays.begin(), arrays.end()}; }
};

using TriMesh = Mesh<3>;
using TetMesh = Mesh<4>;

/// A mesh of the given cells, in that order, with the points that they use and all arrays.
/// `pointIndices`, if given, receives those points' indices in `mesh`.
template <std::size_t N>
Mesh<N> extractCells(const Mesh<N>& mesh, std::span<const Index> cells,
                     std::vector<Index>* pointIndices = nullptr);

/// Appends the points, cells and values of `other`, which must have the same arrays. Merges no
/// points. Throws an Error if there would be too many cells.
template <std::size_t N>
void append(Mesh<N>& mesh, const Mesh<N>& other);

/// Replaces the points and their values by the listed ones. The caller must renumber the cells.
template <std::size_t N>
void selectPoints(Mesh<N>& mesh, std::span<const Index> points);

/// Removes the points that no cell uses, and keeps the others in order. Returns the old index of
/// each point that is left.
template <std::size_t N>
std::vector<Index> dropUnusedPoints(Mesh<N>& mesh);

/// The points that the cells use, ascending.
template <std::size_t N>
std::vector<Index> usedPoints(std::span<const Simplex<N>> cells, std::size_t pointCount);

/// The length by which storing the mesh's coordinates, or computing with them, can move a point.
template <std::size_t N>
double roundingOf(const Mesh<N>& mesh) {
  const Box box = boundingBox(mesh.points);
  const double epsilon = mesh.singlePrecision ? std::numeric_limits<float>::epsilon()
                                              : std::numeric_limits<double>::epsilon();
  // The floor for rounding in computations, as a fraction of the bounding-box diagonal.
  constexpr double kMinRounding = 1e-12;
  const double reach = std::max(length(box.low), length(box.high));
  return box.empty() ? 0 : std::max(epsilon * reach, kMinRounding * box.diagonal());
}

template <std::size_t N>
bool contains(const Simplex<N>& cell, Index vertex) {
  int found = 0;
  for (const Index corner : cell) found |= int{corner == vertex};
  return found != 0;
}

template <std::size_t N>
bool repeatsVertex(const Simplex<N>& cell) {
  int found = 0;
  for (std::size_t i = 1; i < N; ++i) {
    for (std::size_t j = 0; j < i; ++j) found |= int{cell[i] == cell[j]};
  }
  return found != 0;
}

}  // namespace tetrascope
