#pragma once

#include "Core/Geometry/Vector.h"

namespace tetrascope {

/// A quadric error metric (Garland and Zhou 2005): the function d'Ad + 2b'd + c of a step d away
/// from a vertex, where A is the symmetric matrix `xx` to `zz`.
///
/// Each quadric has its own vertex as its origin. That keeps single precision enough on the most
/// graded mesh.
struct Quadric {
  /// A quadric with a smaller trace counts as flat: dividing by it could overflow a float.
  static constexpr float kMinTrace = 1e-30F;

  float xx = 0;
  float xy = 0;
  float xz = 0;
  float yy = 0;
  float yz = 0;
  float zz = 0;
  Vec3f b;
  float c = 0;

  /// The product Ad.
  Vec3f times(const Vec3f& d) const {
    return {xx * d.x + xy * d.y + xz * d.z, xy * d.x + yy * d.y + yz * d.z,
            xz * d.x + yz * d.y + zz * d.z};
  }

  float operator()(const Vec3f& d) const { return dot(times(d) + 2 * b, d) + c; }

  float trace() const { return xx + yy + zz; }

  /// The step that minimizes the quadric, with Tikhonov regularization towards `start`: it is held
  /// back in directions in which the function curves by less than the fraction `damping` of the
  /// trace. Returns `start` if the system is singular.
  Vec3f minimizer(const Vec3f& start, float damping) const {
    if (!(trace() > kMinTrace)) return start;
    const float scale = 1 / trace();
    const Vec3f first{scale * xx + damping, scale * xy, scale * xz};
    const Vec3f second{first.y, scale * yy + damping, scale * yz};
    const Vec3f third{first.z, second.z, scale * zz + damping};
    const Vec3f slope = scale * (times(start) + b);
    const Vec3f across = cross(second, third);
    const float volume = dot(first, across);
    if (!(volume > 0)) return start;
    return start - (1 / volume) * Vec3f{dot(across, slope), determinant(slope, third, first),
                                        determinant(slope, first, second)};
  }

  /// Adds weight * (slope'd + offset)^2.
  void addSquare(float weight, const Vec3f& slope, float offset = 0) {
    const Vec3f w = weight * slope;
    xx += w.x * slope.x;
    xy += w.x * slope.y;
    xz += w.x * slope.z;
    yy += w.y * slope.y;
    yz += w.y * slope.z;
    zz += w.z * slope.z;
    b += offset * w;
    c += weight * offset * offset;
  }

  /// Adds weight * d'd.
  void addDistance(float weight) {
    xx += weight;
    yy += weight;
    zz += weight;
  }

  /// Adds a quadric that has another origin. `d` is the step from that origin to this one's.
  void add(const Quadric& other, const Vec3f& d) {
    xx += other.xx;
    xy += other.xy;
    xz += other.xz;
    yy += other.yy;
    yz += other.yz;
    zz += other.zz;
    b += other.b + other.times(d);
    c += other(d);
  }
};

}  // namespace tetrascope
