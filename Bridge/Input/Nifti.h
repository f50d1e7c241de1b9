#pragma once

#include "Core/Formats/Tensors/TensorFile.h"

namespace tetrascope::tensors {

/// Reads a NIfTI-1 or NIfTI-2 volume through VTK's reader, which is why it is not in Core. Throws
/// an Error that names the cause.
TensorFile readNifti(const std::string& path, Extent extent);

}  // namespace tetrascope::tensors
