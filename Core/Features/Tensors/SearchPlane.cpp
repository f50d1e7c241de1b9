#include "Core/Features/Tensors/SearchPlane.h"

namespace tetrascope::tensors {

std::optional<TensorSample> traceInSearchPlane(const AnisotropicRegion& region,
                                               const TensorSample& start, const Vec3& direction,
                                               double distance) {
  const Vec3 planeNormal = cross(start.minor, direction);
  const auto moved = [&](const TensorSample& from, const TensorSample& guide,
                         double by) -> std::optional<TensorSample> {
    const Vec3 heading = unit(cross(planeNormal, guide.minor));
    TensorSample to = region.field().at(from.position + by * heading, guide.cell);
    to.minor = alignedWith(guide.minor, to.minor);
    if (!region.contains(to) || dot(to.minor, start.minor) < kSharpestTurn) return {};
    return to;
  };
  // Integrate by the midpoint rule, in steps short enough to skip no cell.
  const int steps = 1 + static_cast<int>(distance / region.field().resolution());
  std::optional<TensorSample> current = start;
  for (int step = 0; step < steps && current; ++step) {
    const auto middle = moved(*current, *current, distance / steps / 2);
    current = middle ? moved(*current, *middle, distance / steps) : middle;
  }
  return current;
}

}  // namespace tetrascope::tensors
