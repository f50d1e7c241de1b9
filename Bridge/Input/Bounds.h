#pragma once

#include <span>
#include <string>

#include "Core/Geometry/Box.h"

namespace tetrascope {

/// From the least and greatest x, then y, then z. Throws an Error that names `property` for NaN.
Box boxOfBounds(std::span<const double, 6> bounds, const std::string& property);

}  // namespace tetrascope
