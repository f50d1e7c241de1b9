#pragma once

#include "Core/Geometry/Triangle.h"
#include "Core/Mesh/Mesh.h"

namespace tetrascope::tensors {

/// The space that a new triangle needs: the prism over it, out to a clearance above and below.
///
/// Other triangles are projected into its plane, so a front that passes just over another collides
/// with it.
class Footprint {
 public:
  Footprint(const Tri& vertices, const Triangle& corners, double clearance);

  /// Whether another triangle stays out of this space, apart from their common vertices. A triangle
  /// with a common vertex must also face the same way.
  bool admits(const Tri& vertices, const Triangle& corners) const;

 private:
  Vec3 project(const Vec3& point) const;

  Tri vertices_;
  Vec3 origin_;
  /// Two axes in the plane, then the normal. The first edge's length is their unit.
  std::array<Vec3, 3> axes_;
  Triangle flat_;  ///< The triangle in those axes.
  double clearance_;
};

}  // namespace tetrascope::tensors
