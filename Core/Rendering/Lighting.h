#pragma once

#include <array>
#include <vector>

#include "Core/Geometry/Vector.h"

namespace tetrascope {

/// Two-sided Phong lighting of a volume by distant lamps, in eye coordinates.
struct Lighting {
  static constexpr std::size_t kMaxLamps = 16;

  struct Lamp {
    Vec3f direction;  ///< A unit vector towards the lamp.
    Vec3f colour;

    bool operator==(const Lamp&) const = default;
  };
  std::vector<Lamp> lamps{};
  float ambient = 0;
  float diffuse = 1;
  float specular = 0;
  float specularPower = 1;
  /// The rows of the matrix that takes the model's gradients to eye coordinates.
  std::array<Vec3f, 3> gradientsToEye{};

  bool operator==(const Lighting&) const = default;
};

}  // namespace tetrascope
