#pragma once

#include "Core/Formats/Tensors/TensorFile.h"

namespace tetrascope::tensors {

/// By its first bytes.
bool isNrrd(const std::string& path);

/// Reads a volume with several values per voxel, through Teem. Throws an Error that names the
/// cause.
TensorFile readNrrd(const std::string& path, Extent extent);

}  // namespace tetrascope::tensors
