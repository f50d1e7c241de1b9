#pragma once

#include "Core/Mesh/Tensor.h"

namespace tetrascope::tensors {

/// Where the points of an image lie. The first axis runs fastest.
struct Voxels {
  std::array<std::size_t, 3> size{};
  Vec3 origin;
  Axes steps = kWorldAxes;  ///< From a point to the next along each axis.

  std::size_t count() const { return size[0] * size[1] * size[2]; }
  Vec3 position(const Vec3& index) const {
    return origin + (index.x * steps[0] + index.y * steps[1] + index.z * steps[2]);
  }

  /// Negative if the axes are left-handed.
  double volume() const { return determinant(steps[0], steps[1], steps[2]); }
};

}  // namespace tetrascope::tensors
