#pragma once

#include <cmath>

namespace tetrascope {

/// A point or a direction in three dimensions.
template <class Real>
struct Vector {
  Real x = 0;
  Real y = 0;
  Real z = 0;

  Real& operator[](int axis) { return axis == 0 ? x : (axis == 1 ? y : z); }
  Real operator[](int axis) const { return axis == 0 ? x : (axis == 1 ? y : z); }
  bool operator==(const Vector&) const = default;

  template <class Other>
  Vector<Other> as() const {
    return {static_cast<Other>(x), static_cast<Other>(y), static_cast<Other>(z)};
  }

  Vector& operator+=(const Vector& v) { return *this = *this + v; }
  friend Vector operator+(const Vector& a, const Vector& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
  }
  friend Vector operator-(const Vector& a, const Vector& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
  }
  friend Vector operator-(const Vector& v) { return {-v.x, -v.y, -v.z}; }
  friend Vector operator*(Real s, const Vector& v) { return {s * v.x, s * v.y, s * v.z}; }
  friend Real dot(const Vector& a, const Vector& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
  friend Vector cross(const Vector& a, const Vector& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
  friend Real determinant(const Vector& a, const Vector& b, const Vector& c) {
    return dot(a, cross(b, c));
  }
  friend Real squaredLength(const Vector& v) { return dot(v, v); }
  friend Real length(const Vector& v) { return std::sqrt(dot(v, v)); }
  friend Vector absolute(const Vector& v) { return {std::abs(v.x), std::abs(v.y), std::abs(v.z)}; }
  friend bool isFinite(const Vector& v) {
    return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z);
  }
};

using Vec3 = Vector<double>;
using Vec3f = Vector<float>;

/// Rounds each coordinate to the nearest float, for meshes that are stored in single precision.
inline Vec3 roundedToFloat(const Vec3& v) {
  // GCC 12 drops a vectorized round trip through float, unless it has to go through memory.
  const volatile auto x = static_cast<float>(v.x);
  const volatile auto y = static_cast<float>(v.y);
  const volatile auto z = static_cast<float>(v.z);
  return {x, y, z};
}

}  // namespace tetrascope
