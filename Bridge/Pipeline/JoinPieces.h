#pragma once

#include <vtkSmartPointer.h>

#include <vector>

class vtkDataObject;

namespace tetrascope {

/// Joins the pieces of one dataset, block by block. Those of a structured grid become that grid
/// again. If they have blocks, the first piece that is not null is changed into the result.
/// The partitions of a partitioned dataset are joined too, unless it `keepsPartitions`.
vtkSmartPointer<vtkDataObject> joinPieces(std::vector<vtkDataObject*> pieces, bool mergesPoints,
                                          bool keepsPartitions = false);

}  // namespace tetrascope
