#pragma once

#include <array>
#include <bit>
#include <span>
#include <vector>

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// For the face opposite each corner of a tetrahedron, the cell on its other side, or kNone.
using Neighbours = std::array<Index, 4>;

/// Makes neighbours of the cells of two faces, numbered 4 * cell + slot, unless `other` has a
/// neighbour already. So of three cells on one face, the third gets none.
inline void joinIfFree(std::span<Neighbours> neighbours, Index face, Index other) {
  if (neighbours[other / 4][other % 4] != kNone) return;
  neighbours[other / 4][other % 4] = face / 4;
  neighbours[face / 4][face % 4] = other / 4;
}

/// Makes neighbours of the cells of those `faces`, numbered 4 * cell + slot, that have the same
/// three vertices. Vertices are compared by their `vertexIds`, or by their indices if that is
/// empty.
void matchFaces(std::span<const Tet> tets, std::span<const Index> faces,
                std::span<const Index> vertexIds, std::span<Neighbours> neighbours);

/// The face adjacency of all cells, from their indices alone. Adjacency is the parallel version for
/// a whole mesh, and leaves out flat and inverted cells.
std::vector<Neighbours> faceNeighbours(std::span<const Tet> tets);

/// The faces that only one cell has, wound outwards. `mayBeOnBoundary` holds 0 or 1 for each
/// vertex; only faces with three flagged vertices are considered.
std::vector<Tri> boundaryFaces(std::span<const Tet> tets,
                               std::span<const std::uint8_t> mayBeOnBoundary);

}  // namespace tetrascope
