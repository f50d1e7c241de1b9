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

/// Returns `v` or its negative, whichever points along `guide`. An eigenvector has no sign of its
/// own.
inline Vec3 alignedWith(const Vec3& guide, const Vec3& v) { return dot(guide, v) < 0 ? -v : v; }

/// Throws an Error unless the array has 6 or 9 components.
void checkIsTensor(const ArrayInfo& array);

/// One tuple of a tensor array. Nine components give their symmetric part.
Tensor tensorAt(const Array& array, std::size_t tuple);

/// Whether the tensor is finite and not zero. Scans are zero where nothing was measured.
bool isMeasured(const Tensor& tensor);

/// Transforms a tensor whose components are given along `axes` to world coordinates.
Tensor inWorldAxes(const Tensor& tensor, const Axes& axes);

/// What tensors describe. Stress may have eigenvalues of either sign. The numbers of these two
/// enums must match the proxies' XML.
enum class TensorKind { Diffusion, Stress };
enum class Eigenvector { Major, Medium, Minor };

/// A symmetric tensor's eigenvalues and unit eigenvectors. All are zero for a tensor that is not
/// measured.
struct Eigensystem {
  Vec3 values;  ///< In descending order.
  Vec3 major;   ///< The eigenvector of the largest eigenvalue.
  Vec3 minor;   ///< The eigenvector of the smallest.

  TensorKind kind = TensorKind::Diffusion;

  Vec3 medium() const { return cross(minor, major); }
  Vec3 vector(Eigenvector which) const {
    return which == Eigenvector::Medium ? medium() : which == Eigenvector::Major ? major : minor;
  }

  /// Whether the tensor is not zero, and for diffusion also positive semi-definite up to rounding.
  bool isDefined() const {
    if (kind == TensorKind::Stress) return values.x > 0 || values.z < 0;
    return values.x > 0 && values.z >= -kRounding * values.x;
  }

  /// Westin's shape measures, which sum to 1. All are 0 unless the tensor is defined.
  double linear() const { return fractionOfTrace(sizes().x - sizes().y); }
  double planar() const { return fractionOfTrace(2 * (sizes().y - sizes().z)); }
  double spherical() const { return fractionOfTrace(3 * sizes().z); }

  /// How distinct an eigenvector is, from 0 to 1: the gap from its eigenvalue to the nearest other.
  /// For diffusion that is a fraction of the trace, so the major one has `linear`. For stress it is
  /// a fraction of the eigenvalues' spread, which no pressure changes.
  double gapOf(Eigenvector which) const;

  /// The fractional anisotropy (FA), from 0 to 1. Negative eigenvalues can take it above 1, as in
  /// FSL.
  double fractionalAnisotropy() const;

 private:
  /// How far below zero single precision can take an eigenvalue, as a fraction of the largest.
  static constexpr double kRounding = 1e-6;

  /// The eigenvalues, or for stress their magnitudes, in descending order.
  Vec3 sizes() const { return kind == TensorKind::Stress ? sortedMagnitudes() : values; }
  Vec3 sortedMagnitudes() const;

  double fractionOfTrace(double part) const {
    const auto [largest, middle, least] = sizes();
    return isDefined() ? std::clamp(part / (largest + middle + least), 0.0, 1.0) : 0;
  }
};

Eigensystem eigensystemOf(const Tensor& tensor);

}  // namespace tetrascope::tensors
