#pragma once

#include "Core/Mesh/Dataset/Dataset.h"
#include "tetrascope/MeshData.h"

namespace tetrascope {

/// Throws an Error unless the values can be read. `what` names them.
void checkValues(const Values& values, const std::string& what);

/// The values as indices. Throws an Error unless they are integers from 0 up to but not including
/// `end`.
std::vector<Index> importIndices(const Values& values, std::size_t end, const std::string& what);

/// The cells of an unstructured or polygonal mesh. Throws an Error if they are inconsistent, or of
/// a type that cannot be split.
CellList importCells(const MeshData& mesh);

}  // namespace tetrascope
