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

/// An array's own limit in a simplifier with a guarantee. Where the value has the length v, the
/// error may be `amount` + `fractionOfValue` * v, or 0 if that is negative.
struct OwnLimit {
  double amount = 0;  ///< In the array's units.
  double fractionOfValue = 0;

  double at(double length) const { return std::max(0.0, amount + fractionOfValue * length); }
};

/// The part of a limit that follows the value that may be used, which leaves room for rounding.
inline constexpr double kMarginOfRelativeLimits = 1 - 1e-6;

/// The arrays that have limits of their own, by their indices.
using OwnLimits = std::map<std::size_t, OwnLimit>;

/// Like limitsOf, but an array's own limit replaces `error`. One that follows the value gives its
/// greatest. `channels` are those of the fields.
std::vector<double> limitsOf(std::span<const Channel> channels, double error, ErrorUnits units,
                             const OwnLimits& own);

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
  const ArrayLimit& usual() const { return usual_; }
  bool hasOwnLimit(const ArrayInfo& array) const { return byName_.contains(array.name); }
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
