#pragma once

#include "Core/Features/Polylines.h"

class vtkDataSet;

namespace tetrascope {

/// A dataset's lines and polylines, without their arrays.
struct DataSetLines {
  Polylines lines;
  std::vector<Index> cellIds;   ///< The dataset's cell for each line.
  std::vector<Index> pointIds;  ///< The dataset's point for each point of the lines.
};

/// Copies the lines and polylines, and ignores other cells. Throws an Error for a point id that
/// does not exist.
DataSetLines readLines(vtkDataSet& dataSet);

/// Numbers that stay the same for as long as a dataset's points and cells do, also from one shallow
/// copy to the next and whatever happens to their arrays.
std::vector<std::uint64_t> shapeStamp(vtkDataSet& dataSet);

}  // namespace tetrascope
