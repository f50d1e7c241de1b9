#pragma once

#include "Core/Hierarchy/Cut.h"

class vtkUnstructuredGrid;

namespace tetrascope {

/// Writes a cut and its errors. If its budget has limited it, the metric OriginalTetrahedra gives
/// the size of the hierarchy's finest mesh.
void writeCut(const Hierarchy& hierarchy, const AdaptedMesh& cut, vtkUnstructuredGrid& grid);

/// As in "996,574 of 1,451,034 tetrahedra".
std::string describeSize(const Hierarchy& hierarchy, const AdaptedMesh& cut);

/// The warning for a cut that is `limitedByInput`.
inline constexpr const char* kLimitedByInput =
    "MaximumError cannot be reached: the hierarchy was built from an approximation whose own bound "
    "is larger. ErrorBound includes it.";

}  // namespace tetrascope
