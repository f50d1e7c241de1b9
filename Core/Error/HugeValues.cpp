#include "Core/Error/HugeValues.h"

#include <cmath>

namespace tetrascope {
namespace {

struct Values {
  std::size_t count = 0;
  Range magnitudes;

  void add(const Values& other) {
    count += other.count;
    magnitudes.add(other.magnitudes.low);
    magnitudes.add(other.magnitudes.high);
  }
};

}  // namespace

bool hasHugeValues(const Array& array) {
  constexpr int kGapInOctaves = 10;
  constexpr int kLowestExponent = -1074;
  std::vector<Values> byExponent(1024 - kLowestExponent);
  Values ordinary;
  for (std::size_t tuple = 0; tuple < array.size(); ++tuple) {
    for (int component = 0; component < array.components; ++component) {
      const double value = array.get(tuple, component);
      if (value != 0 && std::isfinite(value))
        byExponent[std::ilogb(value) - kLowestExponent].add(
            {1, {std::abs(value), std::abs(value)}});
    }
  }
  std::size_t total = 0;
  for (const Values& values : byExponent) total += values.count;
  std::vector<Values> fromExponent = byExponent;
  for (std::size_t i = fromExponent.size() - 1; i > 0; --i)
    fromExponent[i - 1].add(fromExponent[i]);
  int gap = 0;
  for (std::size_t i = 0; i < byExponent.size(); ++i) {
    if (byExponent[i].count == 0) {
      ++gap;
      continue;
    }
    // Rounding noise near zero lies below a gap too, but is the lesser part of a field that varies.
    const Values& huge = fromExponent[i];
    const bool areFew = 10 * huge.count <= total;
    const bool areFill = huge.magnitudes.width() == 0 && 10 * ordinary.count >= total;
    if (gap >= kGapInOctaves && ordinary.magnitudes.width() > 0 && (areFew || areFill)) return true;
    ordinary.add(byExponent[i]);
    gap = 0;
  }
  return false;
}

}  // namespace tetrascope
