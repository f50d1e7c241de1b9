#pragma once

#include <array>

#include "Core/Mesh/Array.h"

namespace tetrascope::tensors {

/// A symmetric tensor in VTK's order: xx, yy, zz, xy, yz, xz.
using Tensor = std::array<double, 6>;

/// The directions of a coordinate system's three axes.
using Axes = std::array<Vec3, 3>;

inline constexpr Axes kWorldAxes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

/// The row and column of each of a Tensor's components.
inline constexpr std::array<std::array<int, 2>, 6> kRowAndColumn{
    {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}}};

inline Vec3 unit(const Vec3& v) { return (1 / length(v)) * v; }

/// An eigenvector has no sign of its own, so it takes the one that agrees with `guide`.
inline Vec3 alignedWith(const Vec3& guide, const Vec3& v) { return dot(guide, v) < 0 ? -v : v; }

/// Throws an Error unless the array has 6 or 9 components.
void checkIsTensor(const ArrayInfo& array);

/// Of nine components, the symmetric part.
Tensor tensorAt(const Array& array, std::size_t tuple);

/// Whether it is finite and not zero. Scans are zero where nothing was measured.
bool isMeasured(const Tensor& tensor);

/// A tensor that is given along `axes`, along the world's.
Tensor inWorldAxes(const Tensor& tensor, const Axes& axes);

/// All zero for a tensor that is not measured.
struct Eigensystem {
  Vec3 values;  ///< Falling.
  Vec3 major;
  Vec3 minor;

  Vec3 medium() const { return cross(minor, major); }

  /// Whether it can describe diffusion: it is not zero, and has no eigenvalue below rounding.
  bool isDefined() const { return values.x > 0 && values.z >= -1e-6 * values.x; }

  /// Westin's measures, which sum to 1. All are 0 unless the tensor is defined.
  double linear() const { return share(values.x - values.y); }
  double planar() const { return share(2 * (values.y - values.z)); }
  double spherical() const { return share(3 * values.z); }

  /// Negative eigenvalues can take it above 1, as in FSL.
  double fractionalAnisotropy() const;

 private:
  double share(double part) const {
    return isDefined() ? std::clamp(part / (values.x + values.y + values.z), 0.0, 1.0) : 0;
  }
};

Eigensystem eigensystemOf(const Tensor& tensor);

}  // namespace tetrascope::tensors
