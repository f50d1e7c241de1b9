#pragma once

#include <span>
#include <string>

#include "Core/Hierarchy/Hierarchy.h"

class vtkDataObject;

namespace tetrascope {

// Both write field data, on the output and on each of its blocks, for every array but the labels.
// They first remove the figures that an earlier filter left, which no longer hold.

/// RMSError_<array> and MaximumError_<array>.
void reportErrors(std::span<const ArrayInfo> arrays, std::span<const Deviation> errors,
                  vtkDataObject& output);

/// Those two, and ErrorBound_<array>.
void reportErrors(std::span<const ArrayInfo> arrays, std::span<const ArrayError> errors,
                  vtkDataObject& output);

}  // namespace tetrascope
