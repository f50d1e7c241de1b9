#pragma once

#include <vector>

#include "Core/Mesh/FaceMatcher.h"
#include "Core/Spatial/Bvh.h"

namespace tetrascope {

/// How a mesh's cells join, and where its boundary is. Flat and inverted cells count as holes.
struct Adjacency {
  Adjacency(const TetMesh& mesh, const Groups& stars);

  std::vector<Neighbours> neighbours;
  std::vector<Index> boundaryFaces;  ///< Numbered 4 * cell + slot.
  Bvh boundaryBoxes;                 ///< Of those faces, with room for rounding.
};

/// For each vertex, the higher vertices that share an edge with it.
Groups higherNeighbours(std::span<const Tet> tets, const Groups& stars);

}  // namespace tetrascope
