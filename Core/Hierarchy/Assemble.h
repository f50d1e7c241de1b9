#pragma once

#include "Core/Hierarchy/Hierarchy.h"

namespace tetrascope {

/// The patches as one mesh with every array. The original's points keep their order.
TetMesh assemble(const Hierarchy& hierarchy, std::span<const Index> patches,
                 const Progress& progress = {});

}  // namespace tetrascope
