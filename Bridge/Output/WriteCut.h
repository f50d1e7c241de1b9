#pragma once

#include "Core/Hierarchy/Cut.h"

class vtkUnstructuredGrid;

namespace tetrascope {

/// Writes a cut and its errors. If its budget has limited it, the metric OriginalTetrahedra gives
/// the size of the hierarchy's finest mesh.
void writeCut(const Hierarchy& hierarchy, const AdaptedMesh& cut, vtkUnstructuredGrid& grid);

/// As in "996,574 of 1,451,034 tetrahedra".
std::string describeSize(const Hierarchy& hierarchy, const AdaptedMesh& cut);

}  // namespace tetrascope
