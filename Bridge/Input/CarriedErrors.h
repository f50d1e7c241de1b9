#pragma once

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

  /// The ErrorBound_ of each of the input's arrays that has one above 0, or an error without one.
  const InheritedBounds& bounds() const { return bounds_; }

  /// The input's DistanceBound, as a fraction of the original's diagonal, or 0.
  double distanceBound() const { return distanceBound_; }

  /// Warns if the input has more cells than its bounds were proven for. ParaView keeps only one
  /// mesh's field data when it merges several.
  void warnIfMerged(vtkObject& owner) const;

 private:
  InheritedBounds bounds_;
  bool isMerged_ = false;
  double distanceBound_ = 0;
};

/// Warns if any of these arrays has an error but no bound, so that a new bound covers the input
/// alone. With no `arrays`, all count.
void warnOfUnbounded(vtkObject& owner, const InheritedBounds& inherited,
                     std::span<const ArrayInfo> arrays = {});

/// A bound on the distance after two steps, each a fraction of the diagonal before it.
double chainedDistance(double first, double second);

}  // namespace tetrascope
