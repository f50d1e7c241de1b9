#pragma once

#include <vector>

#include "Core/Mesh/FaceMatcher.h"
#include "Core/Spatial/Bvh.h"

namespace tetrascope {

/// A tetrahedral mesh's face adjacency, and a BVH over its boundary. Flat and inverted cells count
/// as holes, so the faces next to them count as boundary.
struct Adjacency {
  /// `stars` are the mesh's vertexStars.
  Adjacency(const TetMesh& mesh, const Groups& stars);

  std::vector<Neighbours> neighbours;  ///< For each cell.
  std::vector<Index> boundaryFaces;    ///< Numbered 4 * cell + slot.
  Bvh boundaryBoxes;                   ///< Over `boundaryFaces`, with a margin for rounding.
};

/// The mesh's edges: for each vertex, the vertices of higher number that share an edge with it. An
/// edge may now and then be listed twice.
Groups higherNeighbours(std::span<const Tet> tets, const Groups& stars);

}  // namespace tetrascope
