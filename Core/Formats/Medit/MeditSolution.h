#pragma once

#include <vector>

#include "Core/Formats/Medit/MeditStream.h"
#include "Core/Mesh/Array.h"

namespace tetrascope {

/// Reads a SolAt section from after its count. Vectors get three components, symmetric tensors six
/// in VTK's order, and full ones nine. The arrays have no names yet.
std::vector<Array> readSolutions(MeditStream& stream, std::size_t count, int dimension);

}  // namespace tetrascope
