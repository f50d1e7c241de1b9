#pragma once

#include <span>
#include <vector>

#include "Core/Base/Index.h"
#include "Core/Geometry/Box.h"

namespace tetrascope {

/// Divides all of space into boxes that hold equally many of some points.
class KdPartition {
 public:
  KdPartition(std::vector<Vec3> points, Index parts);

  /// Its outer sides are infinite.
  const Box& boxOf(Index part) const { return boxes_[part]; }
  Index partOf(const Vec3& point) const;

 private:
  struct Plane {
    int axis = 0;
    double at = 0;
  };

  void divide(std::span<Vec3> points, const Box& box, Index first, Index end);

  std::vector<Box> boxes_;
  std::vector<Plane> planes_;  ///< By the first part above each.
};

}  // namespace tetrascope
