#pragma once

#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// Renumbers points and cells along a Morton (Z-order) curve, so that neighbours in space are near
/// each other in memory. Leaves a mesh alone whose order is already coherent.
void sortInSpace(TriMesh& mesh);

}  // namespace tetrascope
