#include "Core/Spatial/KdPartition.h"

#include <algorithm>

namespace tetrascope {

KdPartition::KdPartition(std::vector<Vec3> points, Index parts) : boxes_(parts), planes_(parts) {
  divide(points, {Box{}.high, Box{}.low}, 0, parts);
}

void KdPartition::divide(std::span<Vec3> points, const Box& box, Index first, Index end) {
  if (end - first == 1) {
    boxes_[first] = box;
    return;
  }
  const Index middle = (first + end) / 2;
  const std::size_t below = points.size() * (middle - first) / (end - first);
  const int axis = points.empty() ? 0 : boundingBox(points).longestAxis();
  std::ranges::nth_element(points, points.begin() + static_cast<std::ptrdiff_t>(below), {},
                           [&](const Vec3& point) { return point[axis]; });
  const double at = points.empty() ? std::clamp(0.0, box.low.x, box.high.x) : points[below][axis];
  planes_[middle] = {axis, at};
  Box lower = box;
  Box upper = box;
  lower.high[axis] = upper.low[axis] = at;
  divide(points.first(below), lower, first, middle);
  divide(points.subspan(below), upper, middle, end);
}

Index KdPartition::partOf(const Vec3& point) const {
  Index first = 0;
  for (auto end = static_cast<Index>(boxes_.size()); end - first > 1;) {
    const Index middle = (first + end) / 2;
    (point[planes_[middle].axis] < planes_[middle].at ? end : first) = middle;
  }
  return first;
}

}  // namespace tetrascope
