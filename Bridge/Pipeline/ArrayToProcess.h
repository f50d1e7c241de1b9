#pragma once

#include "Core/Mesh/Mesh.h"

class vtkAlgorithm;

namespace tetrascope {

/// The mesh's array that SetInputArrayToProcess chose. A script that has not updated its input gets
/// no choice from ParaView; then it is the active array of so many components, or else the first.
/// Throws an Error that names `property` if there is none.
const Array& arrayToProcess(vtkAlgorithm& algorithm, const TetMesh& mesh, int components,
                            const char* property);

}  // namespace tetrascope
