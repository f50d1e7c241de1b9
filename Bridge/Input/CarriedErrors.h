#pragma once

#include <set>

#include "Core/Error/InheritedBounds.h"
#include "Core/Partition/Communicator.h"

class vtkDataObject;
class vtkObject;

namespace tetrascope {

/// What an input's field data says about its distance from the user's original.
class CarriedErrors {
 public:
  /// Takes the largest values of all blocks and all ranks. This is a collective call.
  CarriedErrors(vtkDataObject& input, const Communicator& comm);

  /// The ErrorBound_ of each of the input's arrays that has one above 0.
  const InheritedBounds& bounds() const { return bounds_; }

  /// The input's DistanceBound, as a fraction of the original's diagonal, or 0.
  double distanceBound() const { return distanceBound_; }

  /// Warns if any of these arrays has an error but no bound, so that a new bound covers the input
  /// alone. With no `arrays`, all count.
  void warnOfUnbounded(vtkObject& owner, std::span<const ArrayInfo> arrays = {}) const;

 private:
  InheritedBounds bounds_;
  std::set<std::pair<std::string, Association>> unbounded_;
  double distanceBound_ = 0;
};

/// A bound on the distance after two steps, each a fraction of the diagonal before it.
double chainedDistance(double first, double second);

}  // namespace tetrascope
