#pragma once

#include <vtkSmartPointer.h>

#include "Core/Partition/Communicator.h"

class vtkDataSet;

// How a cell is split depends on its points' numbers, which differ from rank to rank.
namespace tetrascope {

/// The same cells with their points numbered by place, if any must be split. Else the dataset
/// itself.
vtkSmartPointer<vtkDataSet> numberedByPosition(vtkDataSet& dataSet);

/// Whether a piece of a structured grid starts an odd number of steps from the whole grid's corner.
/// `piece` may be null, or of another kind.
bool startsOdd(const Communicator& comm, vtkDataSet* piece);

}  // namespace tetrascope
