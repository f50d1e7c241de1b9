#pragma once

#include "Core/Frontend/CarriedErrors.h"

class vtkDataObject;

namespace tetrascope {

/// Reads the metrics of the input and of its blocks. This is a collective call.
CarriedErrors errorsCarriedBy(vtkDataObject& input, const Communicator& comm);

}  // namespace tetrascope
