#include "Bridge/Input/Bounds.h"

#include "Core/Base/Error.h"

namespace tetrascope {

Box boxOfBounds(std::span<const double, 6> bounds, const std::string& property) {
  if (std::ranges::any_of(bounds, [](double bound) { return std::isnan(bound); }))
    throw Error(property + " must be six numbers, and one is NaN.");
  return {{bounds[0], bounds[2], bounds[4]}, {bounds[1], bounds[3], bounds[5]}};
}

}  // namespace tetrascope
