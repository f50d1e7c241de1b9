#pragma once

#include "Core/Mesh/Array.h"

// Numbers that are to follow points or cells through a simplifier travel as labels.
namespace tetrascope {

/// Wraps indices in a label array, so that they follow their points or cells through a simplifier
/// or a migration unchanged.
inline Array indexArray(const std::string& name, Association association,
                        std::span<const Index> numbers, int components = 1) {
  Array array({name, association, ScalarType::UInt32, components, true},
              numbers.size() / components);
  std::ranges::copy(std::as_bytes(numbers), array.bytes.begin());
  return array;
}

/// Unwraps an array that indexArray made.
inline std::vector<Index> indicesIn(const Array& array) {
  std::vector<Index> numbers(array.bytes.size() / sizeof(Index));
  std::ranges::copy(array.bytes, std::as_writable_bytes(std::span(numbers)).begin());
  return numbers;
}

}  // namespace tetrascope
