#pragma once

#include "Core/Frontend/CutReport.h"

class vtkUnstructuredGrid;

namespace tetrascope {

/// Writes a cut and its metrics.
void writeCut(const Hierarchy& hierarchy, const AdaptedMesh& cut, vtkUnstructuredGrid& grid);

}  // namespace tetrascope
