#pragma once

#include "Core/Mesh/Tensor.h"

namespace tetrascope::tensors {

/// The lattice of a 3D image's points, which may be oblique. The first axis runs fastest.
struct Voxels {
  std::array<std::size_t, 3> size{};  ///< The number of points along each axis.
  Vec3 origin;
  Axes steps = kWorldAxes;  ///< From a point to the next along each axis.

  std::size_t count() const { return size[0] * size[1] * size[2]; }

  /// The world position at a lattice index, which may be fractional.
  Vec3 position(const Vec3& index) const {
    return origin + (index.x * steps[0] + index.y * steps[1] + index.z * steps[2]);
  }

  /// The signed volume of one voxel, which is negative if the axes are left-handed.
  double volume() const { return determinant(steps[0], steps[1], steps[2]); }
};

}  // namespace tetrascope::tensors
