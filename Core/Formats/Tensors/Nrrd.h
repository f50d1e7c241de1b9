#pragma once

#include "Core/Formats/Tensors/TensorFile.h"

namespace tetrascope::tensors {

/// Whether the file starts with NRRD's magic bytes.
bool isNrrd(const std::string& path);

/// Reads a NRRD volume with several values per voxel, through Teem. Throws an Error that names the
/// cause.
TensorFile readNrrd(const std::string& path, Extent extent);

}  // namespace tetrascope::tensors
