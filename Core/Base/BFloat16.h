#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

namespace tetrascope {

/// A non-negative number in the bfloat16 format: the upper 16 bits of a float. It is rounded up, so
/// that a stored error is not understated, and capped at about 1e30.
struct BFloat16 {
  /// Far enough below the largest float that rounding up cannot give infinity.
  static constexpr double kLargest = 1e30;

  std::uint16_t bits = 0;

  BFloat16() = default;
  explicit BFloat16(double value)
      : bits(static_cast<std::uint16_t>(
            (std::bit_cast<std::uint32_t>(static_cast<float>(std::min(kLargest, value))) +
             0xFFFF) >>
            16)) {}
  float value() const { return std::bit_cast<float>(std::uint32_t{bits} << 16); }
};

}  // namespace tetrascope
