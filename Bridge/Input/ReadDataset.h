#pragma once

#include "Core/Mesh/Dataset/Dataset.h"

class vtkDataObject;
class vtkDataSet;

namespace tetrascope {

/// Copies a dataset's points, cells and their arrays. Throws an Error if its cells are damaged.
DataBlock readBlock(vtkDataSet& dataSet);

/// Copies a dataset or a composite dataset. The blocks are its leaves in the order of VTK's
/// iterators, empty ones too. A leaf that is no vtkDataSet counts as missing.
Dataset readDataset(vtkDataObject& input);

}  // namespace tetrascope
