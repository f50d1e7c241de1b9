#pragma once

#include "Core/Formats/MixedMesh.h"

class vtkDataObject;

namespace tetrascope {

/// Writes a file's points, cells and arrays to `output`, which must be an empty unstructured grid.
void writeMixedGrid(const MixedMesh& mesh, vtkDataObject& output);

}  // namespace tetrascope
