#pragma once

#include "Core/Rendering/PreintegrationTable.h"

class vtkPiecewiseFunction;
class vtkScalarsToColors;

namespace tetrascope {

/// Samples ParaView's colour map and opacity function where the data has values. Extinction is
/// opacity / `unitDistance`, as in ParaView's "Volume". With no opacity function, opacity is a
/// ramp.
PreintegrationTable sampleTransferFunctions(vtkScalarsToColors& colours,
                                            vtkPiecewiseFunction* opacities, double unitDistance,
                                            const Range& data);

/// One colour, and an extinction that leaves a body of the given size translucent.
PreintegrationTable uniformTransferTable(const std::array<double, 3>& colour, double size);

}  // namespace tetrascope
