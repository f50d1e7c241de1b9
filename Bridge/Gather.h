#pragma once

#include <vtkSmartPointer.h>

#include "Core/Support/Team.h"

class vtkDataObject;

namespace tetrascope {

/// On rank 0, all ranks' pieces as one dataset of their kind, or block by block. Else null.
vtkSmartPointer<vtkDataObject> gatherOnFirstRank(const Team& team, vtkDataObject& piece);

}  // namespace tetrascope
