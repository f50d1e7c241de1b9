#pragma once

#include <memory>

#include "Core/Hierarchy/HierarchyOptions.h"

namespace tetrascope {

/// Builds the hierarchy of a positively oriented mesh, in memory (Sondershaus 2007, 5 and 6).
///
/// The finest cut is the mesh itself. Every cut keeps the vertices and cells where the arrays take
/// their extremes, so it has the whole data's range. Throws Cancelled when `progress` asks to stop.
std::shared_ptr<const Hierarchy> buildHierarchy(const TetMesh& mesh,
                                                const HierarchyOptions& options,
                                                const Progress& progress = {});

/// Throws an Error that names the models that can be built on disk, unless this is one.
/// It gives the `neededBytes`, if they are known.
void requireOutOfCore(Model model, std::size_t neededBytes = 0);

/// About how many bytes building takes for each cell, with such arrays.
std::size_t buildBytesPerCell(std::span<const ArrayInfo> arrays);

}  // namespace tetrascope
