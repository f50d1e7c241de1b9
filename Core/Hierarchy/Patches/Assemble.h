#pragma once

#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

/// Merges patches into one mesh, joining the points that have the same vertex id. The patches must
/// have values for every array. Points are ordered by id, so the original's keep their order.
TetMesh assemble(const HierarchyInfo& hierarchy,
                 std::span<const std::shared_ptr<const Patch>> patches,
                 const Progress& progress = {});

/// Loads the patches with the given numbers, and merges them likewise.
TetMesh assemble(const PatchHierarchy& hierarchy, std::span<const Index> numbers,
                 const Progress& progress = {});

}  // namespace tetrascope
