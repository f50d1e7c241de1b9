#pragma once

#include <algorithm>
#include <bit>
#include <cmath>

#include "Core/Geometry/Box.h"

namespace tetrascope {

/// The map between one component's values, of the type T, and integer codes. Near values have near
/// codes. The enumerators' values are part of the .tetlod format.
struct Quantizer {
  enum class Kind : std::uint8_t {
    Exact = 1,    ///< Every bit pattern has a code.
    Linear,       ///< Codes are multiples of `step`.
    Logarithmic,  ///< Codes are multiples of `step` in the bit pattern of a double's magnitude.
  };

  Kind kind = Kind::Exact;
  double step = 1;
  /// Unless it is exact, no value is outside this, and its ends have codes of their own. So a field
  /// keeps its extremes, and a fraction stays between 0 and 1.
  Range range{};

  /// The code of a value. Any number will do, since predictions go through this too.
  template <class T>
  std::int64_t codeOf(double value) const {
    if (kind == Kind::Exact) return exactCode(nearest<T>(value));
    if (!(value > range.low)) return roundedCode(range.low, -1);
    if (value >= range.high) return roundedCode(range.high, 1);
    return roundedCode(value, 0);
  }

  template <class T>
  T valueOf(std::int64_t code) const {
    if (kind == Kind::Exact) return exactValue<T>(code);
    return nearest<T>(std::min(range.high, std::max(range.low, unclamped(code))));
  }

  /// Negative floats count down from -1, so that codes are in the order of the values.
  template <class T>
  static std::int64_t exactCode(T value) {
    if constexpr (std::is_integral_v<T>) {
      return static_cast<std::int64_t>(value);
    } else {
      const auto bits = std::bit_cast<SignedBits<T>>(value);
      return bits < 0 ? bits ^ std::numeric_limits<SignedBits<T>>::max() : bits;
    }
  }

 private:
  template <class T>
  using SignedBits = std::conditional_t<sizeof(T) == 4, std::int32_t, std::int64_t>;

  template <class T>
  static T exactValue(std::int64_t code) {
    if constexpr (std::is_integral_v<T>) {
      return static_cast<T>(code);
    } else {
      const auto bits = static_cast<SignedBits<T>>(code);
      return std::bit_cast<T>(bits < 0 ? bits ^ std::numeric_limits<SignedBits<T>>::max() : bits);
    }
  }

  /// Saturates, and takes NaN as the lowest value.
  template <class T>
  static T nearest(double value) {
    using Limits = std::numeric_limits<T>;
    if (!(value > static_cast<double>(Limits::lowest()))) return Limits::lowest();
    if (value >= static_cast<double>(Limits::max())) return Limits::max();
    return static_cast<T>(std::is_integral_v<T> ? std::floor(value + 0.5) : value);
  }

  /// The nearest code, or if `outwards` is -1 or 1, the next one that way that is not short of the
  /// value.
  std::int64_t roundedCode(double value, int outwards) const {
    constexpr double kLargestCode = 0x1p52;
    const double place =
        kind == Kind::Linear
            ? value
            : std::copysign(static_cast<double>(std::bit_cast<std::int64_t>(std::abs(value))),
                            value);
    const auto code = static_cast<std::int64_t>(
        std::floor(std::clamp(place / step, -kLargestCode, kLargestCode) + 0.5));
    return outwards != 0 && outwards * (value - unclamped(code)) > 0 ? code + outwards : code;
  }

  double unclamped(std::int64_t code) const {
    constexpr double kBitsOfLargestPower = 0x7FEp52;
    const double place = static_cast<double>(code) * step;
    if (kind == Kind::Linear) return place;
    return std::copysign(std::bit_cast<double>(static_cast<std::int64_t>(
                             std::min(std::abs(place), kBitsOfLargestPower))),
                         place);
  }
};

}  // namespace tetrascope
