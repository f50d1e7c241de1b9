#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "Core/Base/Index.h"
#include "Core/Geometry/Box.h"

namespace tetrascope {

/// These numbers are part of the .tetlod format.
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

enum class Association : std::uint8_t { Points, Cells };

/// In place of a component's number: the length of the whole tuple.
inline constexpr int kMagnitude = -1;

/// All there is to know about an array but its values.
struct ArrayInfo {
  std::string name;
  Association association = Association::Points;
  ScalarType type = ScalarType::Float64;
  int components = 1;
  bool isLabel = false;  ///< Ids, flags and the like, which must never be blended.
  std::vector<std::string> componentNames{};
  std::vector<std::string> dictionary{};  ///< For text: the strings that the values number.
  std::int32_t hostType = 0;              ///< The host application's type; Core only carries it.
  std::uint32_t hostRoles = 0;            ///< Likewise, its marks such as "active scalars".

  std::size_t tupleBytes() const;
  bool isInteger() const { return type < ScalarType::Float32; }
  bool operator==(const ArrayInfo&) const = default;
};

/// One tuple per point or per cell, in the user's own number type.
struct Array : ArrayInfo {
  std::vector<std::byte> bytes;

  Array() = default;
  Array(ArrayInfo info, std::size_t tuples);

  std::size_t size() const { return bytes.size() / tupleBytes(); }

  /// `component` may be kMagnitude.
  double get(std::size_t tuple, int component) const;

  /// Rounds to the nearest value that the type holds.
  void set(std::size_t tuple, int component, double value);

  void copyTuple(std::size_t to, const Array& source, std::size_t from);
  Array gather(std::span<const Index> tuples) const;

  /// The range of the finite values. `component` may be kMagnitude.
  Range range(int component) const;

  std::vector<Index> nonFiniteTuples() const;

  bool operator==(const Array&) const = default;
};

/// Whether two points agree in every point array.
bool sameValues(std::span<const Array> arrays, Index a, Index b);

/// The position of the named array. Throws an Error that lists the arrays there are.
std::size_t findArray(std::span<const ArrayInfo> arrays, const std::string& name,
                      Association association);

/// The positions of all point and cell arrays with the given names, or for no names, of all that
/// are not labels. Throws an Error if a name is unknown.
std::vector<std::size_t> findArrays(std::span<const ArrayInfo> arrays,
                                    std::span<const std::string> names);

}  // namespace tetrascope
