#include "Core/Base/Error.h"
#include "Core/Formats/Tensors/Nrrd.h"

namespace tetrascope::tensors {

TensorFile readNrrd(const std::string& /*path*/, Extent /*extent*/) {
  throw Error("Reading NRRD needs the library Teem, and this build has none. Convert it to NIfTI.");
}

}  // namespace tetrascope::tensors
