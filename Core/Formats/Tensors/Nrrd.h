#pragma once

#include <fstream>

#include "Core/Formats/Tensors/TensorFile.h"
#include "Core/Platform/Paths.h"

namespace tetrascope::tensors {

/// Whether the file starts with NRRD's magic bytes.
inline bool isNrrd(const std::string& path) {
  std::string magic(4, ' ');
  std::ifstream(pathOf(path), std::ios::binary).read(magic.data(), 4);
  return magic == "NRRD";
}

/// Reads a NRRD volume with several values per voxel, through Teem. Throws an Error that names the
/// cause, or says that this build has no Teem.
TensorFile readNrrd(const std::string& path, Extent extent);

}  // namespace tetrascope::tensors
