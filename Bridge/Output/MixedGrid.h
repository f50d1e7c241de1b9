#pragma once

#include "Core/Formats/MixedMesh.h"

class vtkDataObject;

namespace tetrascope {

/// `output` must be an empty unstructured grid.
void writeMixedGrid(const MixedMesh& mesh, vtkDataObject& output);

}  // namespace tetrascope
