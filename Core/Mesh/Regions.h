#pragma once

#include <span>
#include <string>
#include <vector>

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// One number per cell, equal for cells that agree in both the named cell array and their part. The
/// name and `partOfCell` may be empty; the result is, if all cells agree. Throws an Error if the
/// array is missing.
template <std::size_t N>
std::vector<Index> numberRegions(const Mesh<N>& mesh, const std::string& arrayName,
                                 std::span<const Index> partOfCell);

}  // namespace tetrascope
