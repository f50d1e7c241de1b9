#pragma once

#include <span>
#include <vector>

#include "Core/Base/Index.h"
#include "Core/Geometry/Box.h"

namespace tetrascope {

/// Divides all of space into boxes that hold equally many of some points, by recursive coordinate
/// bisection.
///
/// Use it to assign any position to one of a few balanced parts, such as ranks or tiles. It keeps
/// only the planes; to reorder the points themselves, use kdSort.
class KdPartition {
 public:
  /// `parts` must be at least 1, and need not be a power of two.
  KdPartition(std::vector<Vec3> points, Index parts);

  /// A part's box. The outermost sides are infinite.
  const Box& boxOf(Index part) const { return boxes_[part]; }

  /// The part that holds `point`. A point on a dividing plane belongs to the upper side.
  Index partOf(const Vec3& point) const;

 private:
  struct Plane {
    int axis = 0;
    double at = 0;
  };

  void divide(std::span<Vec3> points, const Box& box, Index first, Index end);

  std::vector<Box> boxes_;
  std::vector<Plane> planes_;  ///< Indexed by the first part above each plane.
};

}  // namespace tetrascope
