#pragma once

#include "Core/Features/Polylines.h"

class vtkPolyData;

namespace tetrascope {

/// Replaces the poly data by one vertex cell per point. Point arrays named Normals and Tangents
/// become the active ones.
void writePolyData(const PointCloud& cloud, vtkPolyData& polyData);

/// Replaces the poly data by one polyline cell per line, with the arrays as above.
void writePolyData(const Polylines& lines, vtkPolyData& polyData);

}  // namespace tetrascope
