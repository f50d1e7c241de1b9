#pragma once

#include <array>

#include "Core/Geometry/Box.h"

namespace tetrascope {

/// A camera, as an affine map from model space into ray space.
///
/// In ray space, z is the depth in front of the camera, and a point appears at the pixel (x / w, y
/// / w) from the centre of the image, where w is z under perspective and 1 otherwise. The map has
/// no perspective division, so cells stay tetrahedra, even behind the camera, and both projections
/// use the same formulas.
struct View {
  std::array<Vec3, 3> rows;  ///< The linear part of the map.
  Vec3 offset;
  bool perspective = true;
  double nearDepth = 0;
  int width = 0;  ///< In pixels, as is `height`.
  int height = 0;

  Vec3 toRaySpace(const Vec3& point) const {
    return offset + Vec3{dot(rows[0], point), dot(rows[1], point), dot(rows[2], point)};
  }
  double w(const Vec3& inRaySpace) const { return perspective ? inRaySpace.z : 1; }

  /// -1 if the map mirrors, else 1.
  double handedness() const { return determinant(rows[0], rows[1], rows[2]) < 0 ? -1 : 1; }

  /// The Cohen-Sutherland outcode: one bit for each plane of the frustum that the point is outside
  /// of. There is no far plane.
  unsigned outcode(const Vec3& inRaySpace) const {
    const auto& [x, y, z] = inRaySpace;
    const double reachX = w(inRaySpace) * width / 2;
    const double reachY = w(inRaySpace) * height / 2;
    return unsigned{x < -reachX} | unsigned{x > reachX} << 1 | unsigned{y < -reachY} << 2 |
           unsigned{y > reachY} << 3 | unsigned{z < nearDepth} << 4;
  }

  /// Conservative frustum culling: false only if the box lies wholly outside one plane.
  bool maySee(const Box& box) const {
    unsigned common = ~0U;
    for (int corner = 0; corner < 8; ++corner) common &= outcode(toRaySpace(box.corner(corner)));
    return common == 0;
  }

  /// Frustum culling for a body that extends by `reach` from `centre` along the axes of ray space.
  /// `centre` is in model space.
  bool maySee(const Vec3& centre, const Vec3& reach) const {
    const Vec3 at = toRaySpace(centre);
    return outcode({std::max(0.0, std::abs(at.x) - reach.x),
                    std::max(0.0, std::abs(at.y) - reach.y), at.z + reach.z}) == 0;
  }

  /// How many pixels a unit of length covers at the given depth.
  double pixelsPerUnit(double depth) const {
    return length(cross(rows[1], rows[2])) / length(rows[2]) / (perspective ? depth : 1);
  }

  /// Extrapolates the camera linearly, by `steps` more steps like the one from `before` to this
  /// view.
  View ahead(const View& before, double steps) const {
    View view = *this;
    for (int axis = 0; axis < 3; ++axis)
      view.rows[axis] += steps * (rows[axis] - before.rows[axis]);
    view.offset += steps * (offset - before.offset);
    return view;
  }
  bool operator==(const View&) const = default;

  /// This camera, with another number of pixels for the same picture.
  View resized(int newWidth, int newHeight) const {
    View view = *this;
    const std::array factors{1.0 * newWidth / width, 1.0 * newHeight / height};
    for (int axis = 0; axis < 2; ++axis) {
      view.rows[axis] = factors[axis] * rows[axis];
      view.offset[axis] *= factors[axis];
    }
    view.width = newWidth;
    view.height = newHeight;
    return view;
  }

  /// This camera, for points that are given in `frame`. Depths are scaled along with them.
  View in(const UnitFrame& frame) const {
    View view = *this;
    view.offset = toRaySpace(frame.centre);
    view.offset.z *= frame.scale;
    view.nearDepth *= frame.scale;
    const double sideways = perspective ? frame.scale : 1;
    for (int axis = 0; axis < 2; ++axis) {
      view.offset[axis] *= sideways;
      view.rows[axis] = (sideways / frame.scale) * rows[axis];
    }
    return view;
  }
};

}  // namespace tetrascope
