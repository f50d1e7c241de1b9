#include "Core/Rendering/ProjectedVertices.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

namespace tetrascope {

ProjectedVertices::ProjectedVertices(std::span<const DrawVertex> vertices, const View& view)
    : vertices_(vertices), view_(view), points_(new Point[vertices.size()]) {
  if (std::max(view.width, view.height) > std::numeric_limits<std::int16_t>::max())
    throw Error("A volume cannot be drawn on more than 32,767 pixels across.");
  parallelEach(vertices.size(),
               [&](std::size_t i) { points_[i] = project(inRaySpace(static_cast<Index>(i))); });
}

ProjectedVertices::Point ProjectedVertices::project(const Vec3& inRaySpace) const {
  const double inverse = 1 / view_.w(inRaySpace);
  const double x = inRaySpace.x * inverse + (view_.width - 1) / 2.0;
  const double y = inRaySpace.y * inverse + (view_.height - 1) / 2.0;
  return {x,
          y,
          static_cast<float>(inRaySpace.z),
          static_cast<std::int16_t>(firstAtOrAfter(x, view_.width)),
          static_cast<std::int16_t>(firstAtOrAfter(y, view_.height)),
          inRaySpace.z < view_.nearDepth};
}

ProjectedVertices::Point ProjectedVertices::onNearPlane(Index far, Index near) const {
  const Vec3 from = inRaySpace(far);
  const Vec3 step = inRaySpace(near) - from;
  Vec3 crossing = from + (view_.nearDepth - from.z) / step.z * step;
  crossing.z = view_.nearDepth;
  return project(crossing);
}

/// What the near plane leaves of a simplex has the other vertices as its corners, and the places
/// where edges cross that plane.
PixelRect ProjectedVertices::pixelsOfClipped(std::span<const Index> simplex) const {
  PixelRect rect{view_.width, view_.height, 0, 0};
  for (const Index far : simplex) {
    if (points_[far].isNear) continue;
    rect = including(rect, points_[far]);
    for (const Index near : simplex) {
      if (points_[near].isNear) rect = including(rect, onNearPlane(far, near));
    }
  }
  return rect;
}

}  // namespace tetrascope
