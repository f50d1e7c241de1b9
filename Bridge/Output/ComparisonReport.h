#pragma once

#include <span>

#include "Core/Error/CompareMeshes.h"

class vtkDataObject;
class vtkTable;

namespace tetrascope {

/// Writes a comparison as one row per measure, and as the output's field data. `arrays` and
/// `diagonal` are the original's.
void reportComparison(const Comparison& comparison, std::span<const ArrayInfo> arrays,
                      double diagonal, bool areVolumes, vtkDataObject& output, vtkTable& table);

}  // namespace tetrascope
