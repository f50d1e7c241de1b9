#pragma once

#include <cstdint>
#include <limits>

namespace tetrascope {

/// The number of a point, cell, corner or other item within one process.
using Index = std::uint32_t;

/// The Index that stands for no item.
inline constexpr Index kNone = std::numeric_limits<Index>::max();

/// The multiplier of 32-bit Fibonacci hashing: a prime near 2^32 divided by the golden ratio. The
/// hash is in the product's highest bits.
inline constexpr Index kFibonacciMultiplier = 0x9E3779B1U;

/// A 64-bit integer hash: each bit of `key` flips about half the bits of the result. It also serves
/// as a reproducible source of random numbers.
constexpr std::uint64_t mixBits(std::uint64_t key) {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15ULL;
  key = (key + 1) * kGoldenRatio;
  key = (key ^ (key >> 32)) * kGoldenRatio;
  return key ^ (key >> 29);
}

}  // namespace tetrascope
