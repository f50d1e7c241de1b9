#pragma once

#include <vector>

#include "Core/Mesh/Mesh.h"

class vtkDataSet;

namespace tetrascope {

/// Which of a dataset's cells the simplices came from.
struct CellOrigins {
  std::vector<Index> sources;  ///< For each cell, the dataset's. Empty if each gave equally many.
  std::size_t leftOut = 0;     ///< The dataset's cells of another dimension.
};

/// Fills in the simplices of a mesh that already has the dataset's points and point arrays.
/// `shifted` is as for splitLattice. Throws an Error for a point id that does not exist.
CellOrigins splitCells(vtkDataSet& dataSet, bool shifted, TetMesh& mesh);
CellOrigins splitCells(vtkDataSet& dataSet, bool shifted, TriMesh& mesh);

}  // namespace tetrascope
