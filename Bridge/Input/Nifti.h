#pragma once

#include "Core/Formats/Tensors/TensorFile.h"

namespace tetrascope::tensors {

/// Reads a NIfTI image through VTK's reader, with its voxels in the file's order. They are placed
/// by the sform, else by the qform. Throws an Error that names the cause.
TensorFile readNifti(const std::string& path, Extent extent);

}  // namespace tetrascope::tensors
