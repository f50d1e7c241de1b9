#pragma once

#include "Core/Mesh/Split/VolumeCells.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

struct CellSplit {
  std::vector<Index> sources;  ///< For each tetrahedron, the cell that it came from, ascending.
  /// The cells for which no sound split was found, because they are tangled or not star-shaped.
  /// Their tetrahedra overlap.
  std::vector<Index> unsound;
};

/// Splits cells into conforming, positively wound tetrahedra, on all cores. `mesh` must have the
/// cells' points and point arrays, and no cells yet. Points that the split adds are appended, with
/// interpolated values.
///
/// Each cell gets the first of these that inverts no tetrahedron:
///
/// 1. The placing triangulation, which adds no point. A polyhedron has none.
/// 2. A star split round the mean of its points, or else round another point of its kernel.
/// 3. A star split whose faces are fans round their middles, in its neighbours too. Outer faces
///    take part only if the mesh `isWhole`, so that no other block or rank has them.
///
/// Faces also become fans where they would have a diagonal in common, as along an edge that has a
/// point in its middle. Coincident points of separate parts count as one in the choice of
/// diagonals, so that the parts can be welded. Hanging nodes become points of the coarse cells too
/// (see withHangingNodes). Throws an Error if there are too many tetrahedra.
CellSplit splitVolumeCells(const VolumeCells& cells, bool isWhole, TetMesh& mesh);

}  // namespace tetrascope
