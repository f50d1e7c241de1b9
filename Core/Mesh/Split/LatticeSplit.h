#pragma once

#include "Core/Mesh/Dataset/Dataset.h"
#include "Core/Mesh/Mesh.h"

// A structured grid is split as ParaView's Tetrahedralize splits it. Its points are even or odd
// like the squares of a chessboard, and every diagonal joins two even ones. So a cube makes five
// tetrahedra. A grid is `shifted` if its first point counts as odd.
namespace tetrascope {

inline constexpr std::size_t kTetrahedraPerCube = 5;

/// Fills in five tetrahedra for each cell, or for a flat lattice two triangles, in the order of the
/// cells. The points are numbered from `firstPoint` on.
void splitLattice(const Lattice& size, bool shifted, Index firstPoint, std::span<Tet> tets);
void splitLattice(const Lattice& size, bool shifted, Index firstPoint, std::span<Tri> triangles);

inline bool isOddPoint(const Lattice& size, bool shifted, std::size_t point) {
  const std::size_t row = point / size[0];
  return (point % size[0] + row % size[1] + row / size[1] + std::size_t{shifted}) % 2 == 1;
}

/// Whether two points of a lattice are the ends of an edge.
bool areNeighbours(const Lattice& size, Index a, Index b);

/// Calls `visit(point)` for each point on a three-dimensional lattice's sides.
template <class Visit>
void forEachOuterPoint(const Lattice& size, Visit visit) {
  const auto rowLength = static_cast<Index>(size[0]);
  for (int k = 0; k < size[2]; ++k) {
    for (int j = 0; j < size[1]; ++j) {
      const bool onSide = j == 0 || k == 0 || j + 1 == size[1] || k + 1 == size[2];
      for (Index i = 0; i < rowLength; i += onSide ? 1 : rowLength - 1)
        visit(i + rowLength * static_cast<Index>(j + size[1] * k));
    }
  }
}

/// A three-dimensional lattice within a mesh.
struct PlacedLattice {
  Lattice size;
  Index firstPoint = 0;
  bool shifted = false;
};

/// Shifts some of the lattices, so that those which touch agree on which points are odd. The first
/// keeps its shift. Returns whether they all agree then; three round an edge may not be able to,
/// and nor can two of different fineness.
bool alignLattices(std::span<PlacedLattice> lattices, std::span<const Vec3> points);

}  // namespace tetrascope
