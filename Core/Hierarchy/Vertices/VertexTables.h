#pragma once

#include "Core/Base/BFloat16.h"
#include "Core/Hierarchy/Vertices/RangeCoder.h"
#include "Core/Hierarchy/Vertices/VertexForest.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// The range codes of all updates' fans: what a split cannot deduce from the mesh about the cells
/// that it adds. See FanCoder.
struct FanCodes {
  std::vector<Probability> probabilities;  ///< By context.
  BitList bits;
  std::vector<Index> starts{0};  ///< Each update's first bit, then the number of bits.
};

/// Estimates by update that guide refinement without a mesh. They are monotonic: no update's value
/// is below its children's.
struct UpdateMeasures {
  /// The radius of a sphere about the vertex that holds its cells and its descendants', as a
  /// fraction of the bounding-box diagonal.
  std::vector<BFloat16> radii;
  /// How far the surface has moved, as a fraction of the bounding-box diagonal.
  std::vector<BFloat16> drifts;
  /// By array and update, as a fraction of the range width. Empty for a text array.
  std::vector<std::vector<BFloat16>> errors;
};

/// Everything that a vertex-level hierarchy stores.
///
/// The original's cells are numbered in the order of the updates that remove them. The coarsest
/// mesh's cells come last.
struct VertexTables {
  VertexForest forest;
  /// By vertex. Half-Edge moves no vertex, and so has only the leaves'.
  std::vector<Vec3> points;
  /// Indexed like `points`, or by the number of the original cell.
  std::vector<Array> arrays;
  /// By leaf: whether it is on the boundary or an interface.
  std::vector<std::uint8_t> onSurface;
  std::vector<Tet> coarsestCells;  ///< As leaves.
  /// The number of the first cell of each update's fan, then the number of all fans' cells.
  std::vector<Index> fanStarts{0};
  FanCodes codes;
  UpdateMeasures measures;

  /// The index of a vertex in `points` and in the point arrays.
  Index pointOf(Index vertex) const {
    return vertex < points.size() ? vertex : forest[vertex].slot;
  }
  const Vec3& positionOf(Index vertex) const { return points[pointOf(vertex)]; }
  Corners cornersOf(const Tet& vertices) const {
    return {positionOf(vertices[0]), positionOf(vertices[1]), positionOf(vertices[2]),
            positionOf(vertices[3])};
  }
  std::size_t cellCount() const { return fanStarts.back() + coarsestCells.size(); }
};

}  // namespace tetrascope
