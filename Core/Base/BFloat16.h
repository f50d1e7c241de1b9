#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

namespace tetrascope {

/// The upper half of a float that is not negative, rounded up.
struct BFloat16 {
  std::uint16_t bits = 0;

  BFloat16() = default;
  explicit BFloat16(double value)
      : bits(static_cast<std::uint16_t>(
            (std::bit_cast<std::uint32_t>(static_cast<float>(std::min(1e30, value))) + 0xFFFF) >>
            16)) {}
  float value() const { return std::bit_cast<float>(std::uint32_t{bits} << 16); }
};

}  // namespace tetrascope
