#pragma once

#include <array>
#include <bit>
#include <span>
#include <vector>

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// For each face of a tetrahedron, the cell on its other side, or kNone.
using Neighbours = std::array<Index, 4>;

/// Makes neighbours of the cells of two faces, numbered 4 * cell + slot, unless `other` has one: of
/// three cells on one face, the third stays alone.
inline void joinIfFree(std::span<Neighbours> neighbours, Index face, Index other) {
  if (neighbours[other / 4][other % 4] != kNone) return;
  neighbours[other / 4][other % 4] = face / 4;
  neighbours[face / 4][face % 4] = other / 4;
}

/// Joins the faces listed in `faces`, numbered 4 * cell + slot, that have the same three vertices.
/// `vertexIds` gives each vertex's identity; if it is empty, indices are identities.
void matchFaces(std::span<const Tet> tets, std::span<const Index> faces,
                std::span<const Index> vertexIds, std::span<Neighbours> neighbours);

std::vector<Neighbours> faceNeighbours(std::span<const Tet> tets);

/// The faces that only one cell has, wound outwards. `mayBeOnBoundary` has a flag for each vertex.
std::vector<Tri> boundaryFaces(std::span<const Tet> tets,
                               std::span<const std::uint8_t> mayBeOnBoundary);

}  // namespace tetrascope
