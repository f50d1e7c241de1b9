#pragma once

#include "Core/Rendering/ConvexRegion.h"

class vtkImplicitFunction;

namespace tetrascope {

/// The region in which a plane's or a box's function is negative, which is what ParaView's Clip
/// keeps by default. For any other function, and for null, it is all of space.
ConvexRegion regionInside(vtkImplicitFunction* function);

}  // namespace tetrascope
