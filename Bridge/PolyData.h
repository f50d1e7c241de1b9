#pragma once

#include "Core/Features/Polylines.h"

class vtkDataSet;
class vtkPolyData;

namespace tetrascope {

/// Replaces the poly data by one vertex cell per point. Point arrays named Normals and Tangents
/// become the active ones.
void writePolyData(const PointCloud& cloud, vtkPolyData& polyData);

/// Likewise, with one cell per line.
void writePolyData(const Polylines& lines, vtkPolyData& polyData);

/// A dataset's lines and polylines, without their arrays.
struct DataSetLines {
  Polylines lines;
  std::vector<Index> cellIds;   ///< The dataset's cell for each line.
  std::vector<Index> pointIds;  ///< The dataset's point for each point of the lines.
};

/// Throws an Error for a point id that does not exist.
DataSetLines readLines(vtkDataSet& dataSet);

/// Stays the same for as long as a dataset's points and cells do, also from one shallow copy to the
/// next and whatever happens to their arrays.
std::vector<std::uint64_t> shapeStamp(vtkDataSet& dataSet);

/// From the least and greatest x, then y, then z. Throws an Error that names `property` for NaN.
Box boxOfBounds(std::span<const double, 6> bounds, const std::string& property);

}  // namespace tetrascope
