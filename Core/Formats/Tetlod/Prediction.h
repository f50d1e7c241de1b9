#pragma once

#include <algorithm>

#include "Core/Formats/Tetlod/ConnectivityCodec.h"

namespace tetrascope {

template <class T>
Array arrayOf(const ArrayInfo& info, const std::vector<T>& tuples) {
  Array array(info, tuples.size());
  std::memcpy(array.bytes.data(), tuples.data(), array.bytes.size());
  return array;
}

template <class T>
std::vector<T> tuplesOf(const Array& array) {
  std::vector<T> tuples(array.size());
  std::ranges::copy(array.bytes, std::as_writable_bytes(std::span(tuples)).begin());
  return tuples;
}

/// Guesses each point's values from its stencil's, and each cell's from its parent's, so that only
/// the differences need be stored. No bit is lost, whatever the values are.
class Predictor {
 public:
  /// Chooses for each point the rule that comes nearest to its place. `traversal` must outlive it.
  Predictor(const Traversal& traversal, std::span<const Vec3> points);

  /// Reads what `write` wrote.
  Predictor(const Traversal& traversal, ByteReader& reader);
  void write(ByteWriter& writer) const;

  /// The array must be in the growth's order.
  void encode(const Array& array, ByteWriter& writer) const;
  Array decode(const ArrayInfo& info, ByteReader& reader) const;

  void encodePositions(const std::vector<Vec3>& points, bool singlePrecision,
                       ByteWriter& writer) const;
  std::vector<Vec3> decodePositions(bool singlePrecision, ByteReader& reader) const;

 private:
  enum class Mode : std::uint8_t { Copy, Mean, Rule };

  /// Calls `visit(tuple, guess)` in order. It may set that tuple's value.
  template <class T, class Visit>
  void forEachGuess(Association association, Mode mode, std::span<const T> values,
                    Visit visit) const;

  const Traversal& traversal_;
  std::vector<std::uint8_t> rules_;
};

}  // namespace tetrascope
