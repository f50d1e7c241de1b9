#pragma once

#include "Core/Rendering/PreintegrationTable.h"

class vtkPiecewiseFunction;
class vtkScalarsToColors;

namespace tetrascope {

/// Samples ParaView's colour map and opacity function over the range `data`. Extinction is opacity
/// / `unitDistance`, as in ParaView's "Volume". With no opacity function, opacity is a linear ramp.
/// Throws an Error unless `unitDistance` is positive.
PreintegrationTable sampleTransferFunctions(vtkScalarsToColors& colours,
                                            vtkPiecewiseFunction* opacities, double unitDistance,
                                            const Range& data);

/// A table of one colour, with an extinction that leaves a body of diameter `size` translucent.
PreintegrationTable uniformPreintegrationTable(const std::array<double, 3>& colour, double size);

}  // namespace tetrascope
