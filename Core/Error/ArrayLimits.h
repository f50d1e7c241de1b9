#pragma once

#include <map>
#include <string>

#include "Core/Error/ErrorLimits.h"

namespace tetrascope {

/// A limit on an array's error. For a vector, the error is the length of the difference.
struct ArrayLimit {
  enum class Kind : std::uint8_t { Absolute, FractionOfRange, FractionOfValue };

  Kind kind = Kind::Absolute;
  double amount = 0;  ///< 0 allows no error.
};

/// The limits that the properties MaximumError, ErrorUnits and ArrayErrors set.
class ArrayLimits {
 public:
  ArrayLimits() = default;

  /// `namesAndLimits` has an array's name, then its limit, and so on. A limit is a number in the
  /// array's own units, such as "0.5", or it is like "1%" of the range, or like "5% of value".
  /// Throws an Error for anything else.
  ArrayLimits(double error, ErrorUnits units, std::span<const std::string> namesAndLimits);

  /// Labels get no error.
  ArrayLimit of(const ArrayInfo& array) const;
  bool allowsAnyError() const;

  /// The arrays that have limits of their own.
  std::vector<std::string> names() const;

  /// Throws an Error if it names one of these arrays that holds labels, with a limit above 0.
  void checkLabels(std::span<const ArrayInfo> arrays) const;

 private:
  ArrayLimit usual_;
  std::map<std::string, ArrayLimit> byName_;
};

}  // namespace tetrascope
