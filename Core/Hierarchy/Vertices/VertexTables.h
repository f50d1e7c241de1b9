#pragma once

#include "Core/Base/BFloat16.h"
#include "Core/Hierarchy/Vertices/RangeCoder.h"
#include "Core/Hierarchy/Vertices/VertexForest.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// For each update, what its split cannot tell from the mesh about the cells that it adds.
struct FanCodes {
  std::vector<Probability> probabilities;  ///< By context.
  BitList bits;
  std::vector<Index> starts{0};
};

/// What is known about each update without a mesh. No value is below those of its children.
struct UpdateMeasures {
  std::vector<BFloat16> radii;                ///< Of the cells round its vertex, in diagonals.
  std::vector<BFloat16> drifts;               ///< Of the surface, in diagonals.
  std::vector<std::vector<BFloat16>> errors;  ///< By array, in spans. Estimates; none for text.
};

/// All that a vertex-level hierarchy stores.
///
/// The original's cells are numbered by the update that removes them; the coarsest mesh's are last.
struct VertexTables {
  VertexForest forest;
  std::vector<Vec3> points;   ///< For each vertex, or after half-edge collapses for each leaf.
  std::vector<Array> arrays;  ///< For each of those points, or for each of the original's cells.
  std::vector<std::uint8_t> onSurface;  ///< For each leaf. Interfaces of regions count.
  std::vector<Tet> coarsestCells;       ///< As leaves.
  std::vector<Index> fanStarts{0};      ///< The number of each update's first cell.
  FanCodes codes;
  UpdateMeasures measures;

  Index pointOf(Index vertex) const {
    return vertex < points.size() ? vertex : forest[vertex].slot;
  }
  const Vec3& placeOf(Index vertex) const { return points[pointOf(vertex)]; }
  Corners cornersOf(const Tet& vertices) const {
    return {placeOf(vertices[0]), placeOf(vertices[1]), placeOf(vertices[2]), placeOf(vertices[3])};
  }
  std::size_t cellCount() const { return fanStarts.back() + coarsestCells.size(); }
};

}  // namespace tetrascope
