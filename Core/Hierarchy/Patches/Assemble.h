#pragma once

#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

/// The patches as one mesh with every array. The original's points keep their order.
TetMesh assemble(const HierarchyInfo& hierarchy,
                 std::span<const std::shared_ptr<const Patch>> patches,
                 const Progress& progress = {});
TetMesh assemble(const PatchHierarchy& hierarchy, std::span<const Index> numbers,
                 const Progress& progress = {});

}  // namespace tetrascope
