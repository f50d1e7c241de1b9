#pragma once

#include "Core/Geometry/Vector.h"

namespace tetrascope {

/// The function d'Ad + 2b'd + c of a step d away from a vertex (Garland and Zhou 2005).
///
/// Each vertex is its own origin. That keeps single precision enough on the most graded mesh.
struct Quadric {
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

  /// Adds `other`, from whose origin this one's is the step `d` away.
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
