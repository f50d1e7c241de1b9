#pragma once

#include <string>

#include "Core/Partition/Communicator.h"

class vtkAlgorithm;
class vtkDataObject;

namespace tetrascope {

/// The name of the input's cell array that names materials or regions, or an empty one; see
/// ArrayNames.h. This is a collective call.
std::string detectRegionArray(vtkDataObject& input, const Communicator& comm);

/// The array that the algorithm's property RegionArray names. With none, it is the detected one if
/// `detects` is true. This is a collective call.
std::string regionArrayOf(vtkAlgorithm& algorithm, bool detects, vtkDataObject& input,
                          const Communicator& comm);

}  // namespace tetrascope
