#pragma once

#include <span>
#include <string>
#include <vector>

#include "Core/Mesh/TetMesh.h"

namespace tetrascope {

/// A region number for each cell, equal for cells that agree in both the named cell array and
/// `partOfCell`. The simplifiers keep the interfaces between regions like the boundary.
///
/// Without a name, the result is `partOfCell`, which may be empty. With one, it is empty if all
/// cells agree. Throws an Error if the array is missing.
template <std::size_t N>
std::vector<Index> numberRegions(const Mesh<N>& mesh, const std::string& arrayName,
                                 std::span<const Index> partOfCell);

}  // namespace tetrascope
