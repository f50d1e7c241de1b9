#pragma once

#include "Core/Base/Progress.h"
#include "Core/Mesh/Tensor.h"

namespace tetrascope::tensors {

/// The values of the array TensorClass.
enum class TensorClass { Undefined, Linear, Planar, Spherical };

/// The smallest values of Westin's measures at which a tensor counts as linear, or as planar.
struct Thresholds {
  double linear = 0.15;
  double planar = 0.15;
};

struct Anisotropy {
  /// The arrays Linear, Planar, Spherical, FA, Eigenvalues, MajorEigenvector, MinorEigenvector and
  /// TensorClass, in that order.
  std::vector<Array> arrays;

  // The tuples of the class Undefined are listed by cause.
  std::vector<Index> unmeasured;  ///< Zero or not finite.
  std::vector<Index> negative;    ///< With a negative eigenvalue.
};

/// Computes each tensor's eigensystem, Westin's measures (Westin et al. 1997) and fractional
/// anisotropy (FA). A tensor that passes both thresholds is classed by its larger measure. No
/// result is NaN, whatever the tensors are. Throws an Error if the array does not hold tensors.
Anisotropy measureAnisotropy(const Array& tensors, const Thresholds& thresholds,
                             const Progress& progress, TensorKind kind = TensorKind::Diffusion);

}  // namespace tetrascope::tensors
