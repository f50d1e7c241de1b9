#pragma once

#include <vtkDataSetAttributes.h>

#include <vector>

#include "Core/Mesh/Mesh.h"

class vtkCell;
class vtkDataSet;

namespace tetrascope {

/// The ghost flags of a cell that is no part of this rank's mesh.
inline constexpr unsigned kAbsentCell = vtkDataSetAttributes::DUPLICATECELL |
                                        vtkDataSetAttributes::HIDDENCELL |
                                        vtkDataSetAttributes::REFINEDCELL;

/// Which of a dataset's cells the simplices came from.
struct CellOrigins {
  std::vector<Index> sources;  ///< For each cell, the dataset's. Empty if each gave equally many.
  std::size_t leftOut = 0;     ///< The dataset's cells of another dimension.
  std::size_t unsound = 0;     ///< The dataset's cells whose tetrahedra overlap.
};

/// How a dataset must be split to conform with others.
struct SplitContext {
  bool shifted = false;  ///< As for splitLattice.
  bool isWhole = false;  ///< No other block, piece or rank has volume cells.
};

/// Fills in the simplices of a mesh that already has the dataset's points and point arrays.
/// Throws an Error for a point id that does not exist.
CellOrigins splitCells(vtkDataSet& dataSet, SplitContext context, TetMesh& mesh);
CellOrigins splitCells(vtkDataSet& dataSet, SplitContext context, TriMesh& mesh);

/// Throws an Error unless `id` is one of so many points.
void checkPointId(std::int64_t id, std::size_t pointCount);

/// The triangles or tetrahedra that a cell's own Triangulate gives, as its point ids.
template <std::size_t N>
std::vector<Simplex<N>> ownTriangulation(vtkCell& cell, int variant);

}  // namespace tetrascope
