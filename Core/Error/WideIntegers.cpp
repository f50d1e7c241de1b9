#include "Core/Error/WideIntegers.h"

#include <cmath>

namespace tetrascope {

double conversionError(std::span<const ArrayInfo> arrays, std::size_t array,
                       std::span<const Channel> channels) {
  if (arrays[array].type != ScalarType::Int64 && arrays[array].type != ScalarType::UInt64) return 0;
  double squares = 0;
  for (const Channel& channel : channels) {
    if (channel.array != array || channel.component == kMagnitude || channel.range.empty())
      continue;
    const double largest = std::max(-channel.range.low, channel.range.high);
    // Each of the two values is off by at most half the spacing of doubles there.
    if (largest >= 0x1p53) squares += std::pow(std::nextafter(largest, kInfinity) - largest, 2);
  }
  return std::sqrt(squares);
}

}  // namespace tetrascope
