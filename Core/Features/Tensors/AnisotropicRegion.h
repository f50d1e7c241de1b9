#pragma once

#include "Core/Base/Progress.h"
#include "Core/Features/Tensors/TensorField.h"

namespace tetrascope::tensors {

/// Where a field is linear, or planar, enough to be traced, and how fast diffusion is there.
class AnisotropicRegion {
 public:
  enum class Kind { Linear, Planar };

  /// Looks at the centre of every cell. Throws an Error for a threshold outside 0 to 1.
  AnisotropicRegion(const TensorField& field, Kind kind, double threshold,
                    const Progress& progress);

  const TensorField& field() const { return field_; }

  /// Where the measure is zero there is no direction to follow, whatever the threshold.
  bool contains(const Eigensystem& shape) const {
    return measureOf(shape) >= std::max(threshold_, 1e-6);
  }

  /// The cells whose centres it contains, the most anisotropic first.
  const std::vector<Index>& cells() const { return cells_; }

  double volume() const;

  /// The usual step's multiple for a step along the unit vector `direction`. It falls as diffusion
  /// that way gets faster than the region's median, and stays between a half and two.
  double stretch(const Eigensystem& shape, const Vec3& direction) const;

 private:
  double measureOf(const Eigensystem& shape) const {
    return kind_ == Kind::Linear ? shape.linear() : shape.planar();
  }
  double rateOf(const Eigensystem& shape) const {
    return kind_ == Kind::Linear ? shape.values.x : (shape.values.x + shape.values.y) / 2;
  }

  const TensorField& field_;
  Kind kind_;
  double threshold_;
  std::vector<Index> cells_;
  double medianRate_ = 0;
};

}  // namespace tetrascope::tensors
