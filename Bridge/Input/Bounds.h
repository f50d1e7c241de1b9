#pragma once

#include <span>
#include <string>

#include "Core/Geometry/Box.h"

namespace tetrascope {

/// Converts VTK's bounds: the least and greatest x, then y, then z. Throws an Error that names
/// `property` if one is NaN.
Box boxOfBounds(std::span<const double, 6> bounds, const std::string& property);

}  // namespace tetrascope
