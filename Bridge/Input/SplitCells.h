#pragma once

#include <vector>

#include "Core/Mesh/Mesh.h"

class vtkDataSet;

namespace tetrascope {

struct CellOrigins {
  std::vector<Index> sources;  ///< For each cell, the dataset's. Empty if each gave equally many.
  std::size_t leftOut = 0;     ///< The dataset's cells of another dimension.
};

/// Fills in the cells of a mesh that has the dataset's points and their arrays already. Throws an
/// Error for a point id that does not exist. `shifted` is as for splitLattice.
CellOrigins splitCells(vtkDataSet& dataSet, bool shifted, TetMesh& mesh);
CellOrigins splitCells(vtkDataSet& dataSet, bool shifted, TriMesh& mesh);

}  // namespace tetrascope
