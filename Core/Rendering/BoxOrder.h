#pragma once

#include <optional>
#include <vector>

#include "Core/Geometry/Box.h"

namespace tetrascope {

/// The numbers of boxes in an order in which none hides an earlier one from `eye`, or nothing if
/// two of them overlap. Boxes that only touch do not.
std::optional<std::vector<std::size_t>> orderFrontToBack(std::span<const Box> boxes,
                                                         const Vec3& eye);

}  // namespace tetrascope
