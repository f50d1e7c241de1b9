#pragma once

#include <string>

#include "Core/Partition/Communicator.h"

class vtkAlgorithm;
class vtkDataObject;

namespace tetrascope {

/// The name of a cell array that names materials or regions, or an empty one. Its name must have a
/// word such as "material" or "zone", its values must be text or whole numbers, and there must be
/// several of them, with many cells for each. This is a collective call.
std::string detectRegionArray(vtkDataObject& input, const Communicator& comm);

/// The array that the algorithm's property RegionArray names. With none, it is the detected one if
/// `detects` is true. This is a collective call.
std::string regionArrayOf(vtkAlgorithm& algorithm, bool detects, vtkDataObject& input,
                          const Communicator& comm);

}  // namespace tetrascope
