#include "Core/Mesh/Array.h"

#include <algorithm>
#include <cstring>
#include <type_traits>
#include <utility>

#include "Core/Base/Error.h"
#include "Core/Mesh/ScalarTypes.h"

namespace tetrascope {
namespace {

/// Converts with rounding. Integers saturate, and NaN becomes their lowest value.
template <class Number>
Number nearest(double value) {
  using Limits = std::numeric_limits<Number>;
  if constexpr (std::is_integral_v<Number>) {
    if (value >= static_cast<double>(Limits::max())) return Limits::max();
    if (!(value > static_cast<double>(Limits::lowest()))) return Limits::lowest();
    value = std::nearbyint(value);
  }
  return static_cast<Number>(value);
}

[[noreturn]] void throwMissing(std::span<const ArrayInfo> arrays, const std::string& kind,
                               const std::string& name) {
  std::string known;
  for (const ArrayInfo& array : arrays) {
    known += (known.empty() ? "'" : ", '") + array.name;
    known += array.association == Association::Points ? "' (points)" : "' (cells)";
  }
  throw Error("The input has no " + kind + " named '" + name + "'. It has " +
              (known.empty() ? "no arrays" : known) + ".");
}

}  // namespace

std::size_t ArrayInfo::tupleBytes() const {
  return components * withScalarType(type, [](auto zero) { return sizeof(zero); });
}

Array::Array(ArrayInfo info, std::size_t tuples)
    : ArrayInfo(std::move(info)), bytes(tuples * tupleBytes()) {}

double Array::get(std::size_t tuple, int component) const {
  if (component == kMagnitude) {
    double sum = 0;
    for (int i = 0; i < components; ++i) {
      const double value = get(tuple, i);
      sum += value * value;
    }
    return std::sqrt(sum);
  }
  return withScalarType(type, [&](auto number) {
    std::memcpy(&number, &bytes[(tuple * components + component) * sizeof(number)], sizeof(number));
    return static_cast<double>(number);
  });
}

void Array::set(std::size_t tuple, int component, double value) {
  withScalarType(type, [&](auto number) {
    number = nearest<decltype(number)>(value);
    std::memcpy(&bytes[(tuple * components + component) * sizeof(number)], &number, sizeof(number));
  });
}

void Array::copyTuple(std::size_t to, const Array& source, std::size_t from) {
  const std::size_t width = tupleBytes();
  std::memcpy(&bytes[to * width], &source.bytes[from * width], width);
}

Array Array::gather(std::span<const Index> tuples) const {
  Array result(*this, tuples.size());
  const auto copyAll = [&](auto width) {
    for (std::size_t i = 0; i < tuples.size(); ++i)
      std::memcpy(&result.bytes[i * width], &bytes[tuples[i] * width], width);
  };
  // The common widths are constants, so that a copy is no function call.
  switch (tupleBytes()) {
    case 4: copyAll(std::integral_constant<std::size_t, 4>()); break;
    case 8: copyAll(std::integral_constant<std::size_t, 8>()); break;
    case 12: copyAll(std::integral_constant<std::size_t, 12>()); break;
    default: copyAll(tupleBytes());
  }
  return result;
}

Range Array::range(int component) const {
  Range result;
  for (std::size_t i = 0, count = size(); i < count; ++i) result.add(get(i, component));
  return result;
}

std::vector<Index> Array::nonFiniteTuples() const {
  std::vector<Index> found;
  for (std::size_t i = 0, count = isInteger() ? 0 : size(); i < count; ++i) {
    bool finite = true;
    for (int component = 0; component < components; ++component)
      finite &= std::isfinite(get(i, component));
    if (!finite) found.push_back(static_cast<Index>(i));
  }
  return found;
}

bool sameValues(std::span<const Array> arrays, Index a, Index b) {
  return std::ranges::all_of(arrays, [&](const Array& array) {
    const std::size_t width = array.tupleBytes();
    return array.association == Association::Cells ||
           std::memcmp(&array.bytes[a * width], &array.bytes[b * width], width) == 0;
  });
}

std::size_t findArray(std::span<const ArrayInfo> arrays, const std::string& name,
                      Association association) {
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    if (arrays[i].name == name && arrays[i].association == association) return i;
  }
  throwMissing(arrays, association == Association::Points ? "point array" : "cell array", name);
}

std::vector<std::size_t> findArrays(std::span<const ArrayInfo> arrays,
                                    std::span<const std::string> names) {
  for (const std::string& name : names) {
    if (std::ranges::find(arrays, name, &ArrayInfo::name) == arrays.end())
      throwMissing(arrays, "array", name);
  }
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    const bool named = std::ranges::find(names, arrays[i].name) != names.end();
    if (names.empty() ? !arrays[i].isLabel : named) found.push_back(i);
  }
  return found;
}

}  // namespace tetrascope
