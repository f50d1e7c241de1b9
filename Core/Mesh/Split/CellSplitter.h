#pragma once

#include "Core/Mesh/Split/Faces.h"
#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

struct CellSplit {
  std::vector<Index> sources;  ///< For each tetrahedron, the cell that it came from, ascending.
  /// The cells for which no valid split was found, because they cross themselves or are not
  /// star-shaped. Their tetrahedra overlap.
  std::vector<Index> tangled;
  /// The outer faces of those cells that could not become fans, since others may have them too.
  std::vector<FaceMark> wantedFans;
  Groups parents;                 ///< For each added point, the points that its values come from.
  std::vector<Simplex<2>> snaps;  ///< The points that were moved onto others; see snapNoise.
  bool isWelded = false;          ///< Separate parts of the cells now have points in common.
};

/// Splits cells that share their faces by index into conforming, positively wound tetrahedra, on
/// all cores. `mesh` must have the cells' points and point arrays, and no cells yet. Points that
/// the split adds are appended, with interpolated values. `keys` order the points.
///
/// Each cell gets the first of these that inverts no tetrahedron:
///
/// 1. The placing triangulation, which adds no point. A polyhedron has none.
/// 2. A star split round the mean of its points, or else round another point of its kernel.
/// 3. A star split whose faces are fans round their middles, in its neighbours too. Outer faces
///    take part only if they `areBoundary`, so that no other part or rank has them, or if they are
///    among the `agreedFans`.
///
/// Faces also become fans where they would have a diagonal in common, as along an edge that has a
/// point in its middle. Throws an Error if there are too many tetrahedra.
CellSplit splitConformingCells(const VolumeCells& cells, std::span<const Index> keys,
                               bool areBoundary, std::span<const FaceMark> agreedFans,
                               TetMesh& mesh);

}  // namespace tetrascope
