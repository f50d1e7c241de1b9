#pragma once

#include "Core/Base/Progress.h"
#include "Core/Features/Tensors/TensorField.h"

namespace tetrascope::tensors {

/// The part of a tensor field whose linear or planar anisotropy (Westin's measure) reaches a
/// threshold, and in which lines or surfaces are traced. It also scales their steps by the rate of
/// diffusion.
class AnisotropicRegion {
 public:
  enum class Kind { Linear, Planar };

  /// Samples the centre of every cell. `field` must outlive this object. Throws an Error for a
  /// threshold outside 0 to 1. A linear region is that in which the eigenvector `followed` is
  /// distinct.
  AnisotropicRegion(const TensorField& field, Kind kind, double threshold, const Progress& progress,
                    Eigenvector followed = Eigenvector::Major);

  const TensorField& field() const { return field_; }

  Vec3 directionOf(const Eigensystem& shape) const { return shape.vector(followed_); }

  /// Whether a tensor is anisotropic enough.
  bool contains(const Eigensystem& shape) const {
    return measureOf(shape) >= std::max(threshold_, kMinMeasure);
  }

  /// The cells whose centres are in the region, roughly the most anisotropic first.
  const std::vector<Index>& cells() const { return cells_; }

  /// An estimate that takes all cells to be of equal size.
  double volume() const;

  /// The factor on the usual step for a step along the unit vector `direction`. It falls as
  /// diffusion in that direction gets faster than the region's median, and stays between 0.5 and 2.
  /// It is 1 for stress.
  double stretch(const Eigensystem& shape, const Vec3& direction) const;

 private:
  // Where the measure is about zero there is no direction to follow, whatever the threshold.
  static constexpr double kMinMeasure = 1e-6;

  double measureOf(const Eigensystem& shape) const {
    return kind_ == Kind::Linear ? shape.gapOf(followed_) : shape.planar();
  }
  double rateOf(const Eigensystem& shape) const {
    return kind_ == Kind::Linear ? shape.values.x : (shape.values.x + shape.values.y) / 2;
  }

  const TensorField& field_;
  Kind kind_;
  Eigenvector followed_;
  double threshold_;
  std::vector<Index> cells_;
  double medianRate_ = 0;
};

}  // namespace tetrascope::tensors
