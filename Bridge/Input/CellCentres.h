#pragma once

#include "Core/Mesh/Dataset/SplitDataset.h"

class vtkDataSet;

namespace tetrascope {

/// The array kCentresArray for a split of these blocks, with each cell's number as its last
/// component. The centres are those that ParaView's Cell Centers gives.
Array centresOf(std::span<vtkDataSet* const> blocks, const DatasetSplit& split);

}  // namespace tetrascope
