#pragma once

#include <cstdint>
#include <limits>

namespace tetrascope {

using Index = std::uint32_t;

inline constexpr Index kNone = std::numeric_limits<Index>::max();

/// Scrambles `key` so that every bit of it moves about half the bits of the result.
constexpr std::uint64_t mixBits(std::uint64_t key) {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15ULL;
  key = (key + 1) * kGoldenRatio;
  key = (key ^ (key >> 32)) * kGoldenRatio;
  return key ^ (key >> 29);
}

}  // namespace tetrascope
