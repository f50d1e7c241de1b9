#pragma once

#include <vtkSmartPointer.h>

#include "Core/Partition/Communicator.h"

class vtkDataSet;

// How a cell is split depends on its points' numbers, which differ from rank to rank.
namespace tetrascope {

/// Returns the same cells with their points sorted by position, so that all ranks split a common
/// face alike. A dataset that needs no splitting is returned as it is.
vtkSmartPointer<vtkDataSet> numberedByPosition(vtkDataSet& dataSet);

/// Whether a piece of a structured grid starts an odd number of steps from the whole grid's corner.
/// `piece` may be null, or unstructured. This is a collective call.
bool startsOdd(const Communicator& comm, vtkDataSet* piece);

}  // namespace tetrascope
