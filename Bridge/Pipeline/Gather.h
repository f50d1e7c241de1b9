#pragma once

#include <vtkSmartPointer.h>

#include "Core/Partition/Communicator.h"

class vtkDataObject;

namespace tetrascope {

/// On rank 0, all ranks' pieces as one dataset of their kind, or block by block. Else null.
vtkSmartPointer<vtkDataObject> gatherOnFirstRank(const Communicator& comm, vtkDataObject& piece);

}  // namespace tetrascope
