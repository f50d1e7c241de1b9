#pragma once

#include "Core/Mesh/TetMesh.h"

class vtkDataObject;
class vtkDataSet;
class vtkPointSet;

namespace tetrascope {

template <std::size_t N>
struct DataSetMesh {
  Mesh<N> mesh;
  std::size_t leftOut = 0;  ///< Cells of another dimension.
};

/// A dataset's volume cells as conforming tetrahedra in VTK's winding, or its surface cells as
/// triangles, without ghost and hidden cells or unused points. Linear cells are split as
/// ParaView's Tetrahedralize splits them; `shifted` is as for splitLattice.
///
/// Throws an Error for coordinates that are not finite, and for ids or arrays that do not fit.
template <std::size_t N>
DataSetMesh<N> readDataSet(vtkDataSet& dataSet, bool shifted);

/// Replaces the points, cells and arrays of an unstructured grid, or for triangles also poly data.
void writeDataSet(const TetMesh& mesh, vtkPointSet& dataSet);
void writeDataSet(const TriMesh& mesh, vtkPointSet& dataSet);

/// Makes `output` share the input's structure and arrays, in blocks of its own that can take
/// others.
void passBlocks(vtkDataObject& input, vtkDataObject& output);

}  // namespace tetrascope
