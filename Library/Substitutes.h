#pragma once

#include "Core/Mesh/Split/VolumeCells.h"

namespace tetrascope {

/// Whether VTK's cell type of this number is a vertex, a line or a surface, or is empty.
bool isBelowVolume(std::uint8_t type);

/// Appends the linear cells that stand for a quadratic cell or a prism. Throws an Error for any
/// other type, or if the cell has too few nodes.
void addSubstitutes(std::uint8_t type, std::span<const Index> nodes, VolumeCells& substitutes);

}  // namespace tetrascope
