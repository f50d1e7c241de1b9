#pragma once

#include <algorithm>

#include "Core/Formats/Tetlod/ConnectivityCodec.h"

namespace tetrascope {

/// Copies `tuples` into an Array. T must have the size of one of its tuples, here and in
/// `tuplesOf`.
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

/// Lossless predictive coding of arrays along a Traversal. A point's values are predicted by a
/// linear combination of its stencil's, as in parallelogram prediction, and a cell's by its
/// parent's. The residual is the difference of the bit patterns, so every value survives exactly,
/// even NaN. Residuals are stored in byte planes, which zstd compresses well.
class Predictor {
 public:
  /// For encoding: chooses for each point the rule, from a fixed table, that best predicts its
  /// position. `traversal` must outlive this object.
  Predictor(const Traversal& traversal, std::span<const Vec3> points);

  /// For decoding: reads the rules that `write` wrote. Throws an Error for an unknown rule.
  Predictor(const Traversal& traversal, ByteReader& reader);
  void write(ByteWriter& writer) const;

  /// The array's tuples must be in the traversal's order.
  void encode(const Array& array, ByteWriter& writer) const;

  /// Throws an Error if the data is truncated or has an unknown mode.
  Array decode(const ArrayInfo& info, ByteReader& reader) const;

  void encodePositions(const std::vector<Vec3>& points, bool singlePrecision,
                       ByteWriter& writer) const;
  std::vector<Vec3> decodePositions(bool singlePrecision, ByteReader& reader) const;

 private:
  /// How one component of a point array is predicted: by the stencil's first vertex, by about the
  /// mean of the gate, or by the point's rule. The encoder takes the cheapest.
  enum class Mode : std::uint8_t { Copy, Mean, Rule };

  /// Calls `visit(tuple, prediction)` for each tuple in order. `visit` may set that tuple's entry
  /// of `values`, as the decoder does.
  template <class T, class Visit>
  void forEachGuess(Association association, Mode mode, std::span<const T> values,
                    Visit visit) const;

  const Traversal& traversal_;
  std::vector<std::uint8_t> rules_;  ///< By point.
};

}  // namespace tetrascope
