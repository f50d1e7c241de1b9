#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <vector>

#include "tetrascope/Version.h"

namespace tetrascope {

enum class NumberType : std::uint8_t {
  Int8,
  UInt8,
  Int16,
  UInt16,
  Int32,
  UInt32,
  Int64,
  UInt64,
  Float32,
  Float64
};

template <class T>
constexpr NumberType numberTypeOf() {
  static_assert(std::is_arithmetic_v<T> && sizeof(T) <= sizeof(double));
  if (std::is_floating_point_v<T>)
    return sizeof(T) == sizeof(float) ? NumberType::Float32 : NumberType::Float64;
  int rank = 0;
  for (std::size_t bytes = 1; bytes < sizeof(T); bytes *= 2) ++rank;
  return static_cast<NumberType>(2 * rank + (std::is_signed_v<T> ? 0 : 1));
}

/// A table of numbers that lie in memory tuple by tuple, such as x0 y0 z0 x1 y1 z1.
///
/// Values that you make refer to your memory, which must last for the call that you pass them to.
/// Those that the library returns own theirs, and copies share it.
struct Values {
  const void* data = nullptr;
  std::size_t tuples = 0;
  int components = 1;
  NumberType type = NumberType::Float64;
  std::shared_ptr<void> owner;

  Values() = default;

  template <class T>
  Values(const T* numbers, std::size_t tupleCount, int componentCount = 1)
      : data(numbers), tuples(tupleCount), components(componentCount), type(numberTypeOf<T>()) {}

  template <class T>
  Values(const std::vector<T>& numbers, int componentCount = 1)
      : Values(numbers.data(), 0, componentCount) {
    if (components < 1 || numbers.size() % components != 0)
      throw std::runtime_error("The numbers do not make whole tuples.");
    tuples = numbers.size() / components;
  }

  /// A temporary vector is taken over.
  template <class T>
  Values(std::vector<T>&& numbers, int componentCount = 1) : Values(numbers, componentCount) {
    owner = std::make_shared<std::vector<T>>(std::move(numbers));
  }

  /// The count of all numbers.
  std::size_t size() const { return tuples * components; }

  /// The numbers, if they have the type T. Otherwise it throws a std::runtime_error.
  template <class T>
  const T* as() const {
    if (type != numberTypeOf<T>()) throw std::runtime_error("The values have another number type.");
    return static_cast<const T*>(data);
  }

  /// One number, of whatever type. Throws a std::out_of_range if there is none such.
  TETRASCOPE_API double at(std::size_t tuple, int component = 0) const;
};

}  // namespace tetrascope
