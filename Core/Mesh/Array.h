#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "Core/Base/Index.h"
#include "Core/Geometry/Box.h"

namespace tetrascope {

/// The number type of an array. The enumerators' values are part of the .tetlod format.
enum class ScalarType : std::uint8_t {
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

/// Whether an array has one tuple for each point or for each cell.
enum class Association : std::uint8_t { Points, Cells };

/// Stands in for a component's number, and selects the Euclidean length of the whole tuple.
inline constexpr int kMagnitude = -1;

/// An array's metadata: everything but its values.
struct ArrayInfo {
  std::string name;
  Association association = Association::Points;
  ScalarType type = ScalarType::Float64;
  int components = 1;
  bool isLabel = false;  ///< It holds ids or categories, which must never be interpolated.
  std::vector<std::string> componentNames{};
  std::vector<std::string> dictionary{};  ///< For text: the strings that the values index.
  std::int32_t hostType = 0;              ///< The host application's type. Core only passes it on.
  std::uint32_t hostRoles = 0;            ///< The host's roles, such as "active scalars".

  std::size_t tupleBytes() const;
  bool isInteger() const { return type < ScalarType::Float32; }
  bool operator==(const ArrayInfo&) const = default;
};

/// One tuple per point or per cell, in the user's own number type.
struct Array : ArrayInfo {
  std::vector<std::byte> bytes;

  Array() = default;
  /// Makes `tuples` tuples of zeros.
  Array(ArrayInfo info, std::size_t tuples);

  std::size_t size() const { return bytes.size() / tupleBytes(); }

  /// One component of a tuple, or its length for kMagnitude.
  double get(std::size_t tuple, int component) const;

  /// Stores the nearest value that the array's type can hold.
  void set(std::size_t tuple, int component, double value);

  /// Copies a tuple bit for bit from an array of the same type and number of components.
  void copyTuple(std::size_t to, const Array& source, std::size_t from);

  /// A new array of the listed tuples, in that order.
  Array gather(std::span<const Index> tuples) const;

  /// The range of the finite values. `component` may be kMagnitude.
  Range range(int component) const;

  /// The tuples with a NaN or infinite component, ascending.
  std::vector<Index> nonFiniteTuples() const;

  bool operator==(const Array&) const = default;
};

/// Whether two points agree bit for bit in every point array.
bool sameValues(std::span<const Array> arrays, Index a, Index b);

/// The index of the named array. If there is none, throws an Error that lists the arrays.
std::size_t findArray(std::span<const ArrayInfo> arrays, const std::string& name,
                      Association association);

/// The indices of all point and cell arrays with the given names or, if `names` is empty, of all
/// arrays but the labels. Throws an Error if a name is unknown.
std::vector<std::size_t> findArrays(std::span<const ArrayInfo> arrays,
                                    std::span<const std::string> names);

}  // namespace tetrascope
