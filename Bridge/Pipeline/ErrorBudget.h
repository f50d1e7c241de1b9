#pragma once

#include "Bridge/Input/CarriedErrors.h"
#include "Core/Error/ErrorLimits.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

/// For a filter with a guarantee: what lies between the user's original and the mesh that the
/// filter proves its bounds against. That is the bound which the input carries, and the rounding of
/// wide integers and of welds.
class ErrorBudget {
 public:
  /// `arrays` are those of the mesh that was read from `input`, and `chosen` the names of the
  /// bounded ones. `limit` is the filter's smallest. Warns if huge values make a fraction of the
  /// range meaningless, and throws an Error if integers cannot be resolved as finely as `limit`.
  /// `weldBounds` are those of a RoundingWeld, if there was one. This is a collective call.
  ErrorBudget(vtkObject& owner, vtkDataObject& input, std::span<const Array> arrays,
              std::span<const std::string> chosen, double limit, ErrorUnits units,
              const Communicator& comm, std::span<const double> weldBounds = {});

  /// The largest bound that the input carries for a bounded array, in the limit's units.
  double inherited() const { return inherited_; }

  /// The largest error that rounding can hide, in the limit's units.
  double rounding() const { return rounding_; }

  const CarriedErrors& carried() const { return carried_; }

  /// Adds both to proven bounds, which then refer to the user's original.
  void addTo(std::span<ArrayBound> bounds) const;

  /// Tells the user if the arrays with these bounds carried a bound, or an error without one.
  void explain(std::span<const ArrayBound> bounds) const;

 private:
  vtkObject& owner_;
  CarriedErrors carried_;
  std::vector<ArrayInfo> arrays_;
  std::vector<double> extras_;  ///< By array, in its own units.
  double inherited_ = 0;
  double rounding_ = 0;
};

/// Warns that "Fraction of Range" means nothing for the named array.
void warnOfHugeValues(vtkObject& owner, const std::string& arrayName);

}  // namespace tetrascope
