#pragma once

#include "Core/Mesh/Mesh.h"

namespace tetrascope {

/// Numbers points and cells so that neighbours in space are neighbours in memory, unless they are.
void sortInSpace(TriMesh& mesh);

}  // namespace tetrascope
