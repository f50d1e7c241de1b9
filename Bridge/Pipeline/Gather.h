#pragma once

#include <vtkSmartPointer.h>

#include "Core/Partition/Communicator.h"

class vtkDataObject;

namespace tetrascope {

/// Gathers all ranks' pieces on rank 0, as one dataset of their kind or block by block. Other ranks
/// get null. This is a collective call.
vtkSmartPointer<vtkDataObject> gatherOnFirstRank(const Communicator& comm, vtkDataObject& piece);

}  // namespace tetrascope
