#pragma once

#include "Core/Error/ArrayLimits.h"
#include "Core/Frontend/CarriedErrors.h"
#include "Core/Simplify/SimplifyResult.h"

namespace tetrascope {

/// For a filter with a guarantee: what lies between the user's original and the mesh that the
/// filter proves its bounds against. That is the bound which the input carries, and the rounding of
/// wide integers and of welds.
class ErrorBudget {
 public:
  /// `arrays` are those of the mesh of an input with the `carried` errors, and `chosen` the names
  /// of the bounded ones. Those without a limit of their own have the filter's smallest in
  /// `limits`, and their figures here are in its `units`. `weldBounds` are those of a RoundingWeld,
  /// if there was one.
  ///
  /// Warns if huge values make a fraction of the range meaningless, and throws an Error if integers
  /// cannot be resolved as finely as their limit. This is a collective call.
  ErrorBudget(Messages messages, CarriedErrors carried, std::span<const Array> arrays,
              std::span<const std::string> chosen, const ArrayLimits& limits, ErrorUnits units,
              const Communicator& comm, std::span<const double> weldBounds = {});

  /// What rounding leaves of the arrays' own limits. If they `includeInherited`, they refer to the
  /// user's original, and the input's bounds are taken off too. Warns if nothing is left.
  OwnLimits ownLimits(bool includeInherited) const;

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
  Messages messages_;
  CarriedErrors carried_;
  std::vector<ArrayInfo> arrays_;
  std::vector<double> extras_;  ///< By array, in its own units.
  OwnLimits ownLimits_;         ///< As the user gave them.
  double inherited_ = 0;
  double rounding_ = 0;
};

/// The names of the arrays to bound: the `chosen` ones and those with limits of their own. If none
/// is chosen, it is empty, which stands for all.
std::vector<std::string> boundedNames(std::vector<std::string> chosen, const ArrayLimits& limits);

/// Warns that "Fraction of Range" means nothing for the named array.
void warnOfHugeValues(const Messages& messages, const std::string& arrayName);

}  // namespace tetrascope
