#pragma once

#include <array>

#include "Core/Geometry/Vector.h"

namespace tetrascope {

/// Loops over columns run for a multiple of so many items, which fill a SIMD register.
inline constexpr std::size_t kLanes = 4;

constexpr std::size_t paddedToLanes(std::size_t count) {
  return (count + kLanes - 1) / kLanes * kLanes;
}

/// Vectors as a structure of arrays, for loops that the compiler should vectorize.
template <std::size_t Size>
struct VectorColumns {
  std::array<double, Size> x;
  std::array<double, Size> y;
  std::array<double, Size> z;

  Vec3 operator[](std::size_t i) const { return {x[i], y[i], z[i]}; }
  void set(std::size_t i, const Vec3& v) {
    x[i] = v.x;
    y[i] = v.y;
    z[i] = v.z;
  }
};

}  // namespace tetrascope
