#pragma once

#include <concepts>
#include <limits>

namespace tetrascope {

/// Zigzag coding turns a wrapped difference of 0, -1, 1, -2 and so on into 0, 1, 2, 3.
template <std::unsigned_integral Bits>
constexpr Bits zigzag(Bits difference) {
  return static_cast<Bits>(difference << 1 ^
                           -(difference >> (std::numeric_limits<Bits>::digits - 1)));
}

template <std::unsigned_integral Bits>
constexpr Bits unzigzag(Bits number) {
  return static_cast<Bits>(number >> 1 ^ -(number & 1));
}

}  // namespace tetrascope
