#pragma once

#include "Core/Formats/MixedMesh.h"

class vtkDataObject;
class vtkObject;

namespace tetrascope {

/// Writes a file's points, cells and arrays to `output`, which must be an empty unstructured grid.
/// The mesh's warnings are shown as those of `reader`.
void writeMixedGrid(const MixedMesh& mesh, vtkDataObject& output, vtkObject& reader);

}  // namespace tetrascope
