#pragma once

#include "Bridge/Input/SplitCells.h"
#include "Core/Mesh/Split/VolumeCells.h"

namespace tetrascope {

/// Copies a dataset's volume cells but the absent ones, and notes in `origins` which cell each came
/// from. A curved cell becomes tetrahedra over all its nodes, and a linear one that lists too many
/// points keeps its first. Throws an Error if a cell has too few points, or one that does not
/// exist.
VolumeCells readVolumeCells(vtkDataSet& dataSet, CellOrigins& origins);

}  // namespace tetrascope
