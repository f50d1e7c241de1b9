#pragma once

#include "Core/Mesh/Mesh.h"

class vtkDataObject;
class vtkPointSet;

namespace tetrascope {

/// Replaces the points, cells and arrays of an unstructured grid, or for triangles also poly data.
void writeDataSet(const TetMesh& mesh, vtkPointSet& dataSet);
void writeDataSet(const TriMesh& mesh, vtkPointSet& dataSet);

/// Makes `output` share the input's structure and arrays, in blocks of its own that can take
/// others.
void passBlocks(vtkDataObject& input, vtkDataObject& output);

}  // namespace tetrascope
