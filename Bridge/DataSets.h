#pragma once

#include "Core/Mesh/TetMesh.h"

class vtkDataSet;
class vtkUnstructuredGrid;

namespace tetrascope {

struct DataSetMesh {
  TetMesh mesh;
  std::size_t cellsWithoutVolume = 0;  ///< Points, lines and surfaces, which were left out.
};

/// A dataset's volume cells as conforming tetrahedra in VTK's winding, without ghost and hidden
/// cells or unused points. Linear cells are split as ParaView's Tetrahedralize splits them.
///
/// Throws an Error for coordinates that are not finite, and for ids or arrays that do not fit.
DataSetMesh readDataSet(vtkDataSet& dataSet);

/// Replaces the grid's points, cells and their arrays.
void writeGrid(const TetMesh& mesh, vtkUnstructuredGrid& grid);

}  // namespace tetrascope
