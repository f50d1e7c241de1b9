#pragma once

#include "Core/Geometry/Triangle.h"
#include "Core/Mesh/Mesh.h"

namespace tetrascope::tensors {

/// The space that a new triangle needs: itself, and a clearance above and below.
///
/// Triangles are compared in its plane, so a front that passes just over another meets it.
class Footprint {
 public:
  Footprint(const Tri& vertices, const Triangle& corners, double clearance);

  /// Whether the other triangle keeps out, but for the vertices that the two share. One that shares
  /// any must also face the same way.
  bool admits(const Tri& vertices, const Triangle& corners) const;

 private:
  Vec3 project(const Vec3& point) const;

  Tri vertices_;
  Vec3 origin_;
  std::array<Vec3, 3> axes_;  ///< Into the plane and out of it, with the first edge as the unit.
  Triangle flat_;
  double clearance_;
};

}  // namespace tetrascope::tensors
