#pragma once

#include "Core/Base/Progress.h"
#include "Core/Mesh/Tensor.h"

namespace tetrascope::tensors {

/// The values of the array TensorClass.
enum class TensorClass { Undefined, Linear, Planar, Spherical };

/// The least of Westin's measures with which a tensor counts as linear, or as planar.
struct Thresholds {
  double linear = 0.15;
  double planar = 0.15;
};

struct Anisotropy {
  /// Linear, Planar, Spherical, FA, Eigenvalues, MajorEigenvector, MinorEigenvector, TensorClass.
  std::vector<Array> arrays;

  // The tensors of the class Undefined.
  std::vector<Index> unmeasured;  ///< Zero or not finite.
  std::vector<Index> negative;    ///< With a negative eigenvalue.
};

/// The shape of each tensor (Westin et al. 1997). One that passes both thresholds is classed by its
/// larger measure. No result is NaN, whatever the tensors are.
Anisotropy measureAnisotropy(const Array& tensors, const Thresholds& thresholds,
                             const Progress& progress);

}  // namespace tetrascope::tensors
