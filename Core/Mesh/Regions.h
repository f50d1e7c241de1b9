#pragma once

#include <span>
#include <string>
#include <vector>

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// One number per cell, equal for cells that agree in both the named cell array and their part. The
/// name and `partOfCell` may be empty; the result is, if all cells agree. Throws an Error if the
/// array is missing.
std::vector<Index> numberRegions(const TetMesh& mesh, const std::string& arrayName,
                                 std::span<const Index> partOfCell);

}  // namespace tetrascope
