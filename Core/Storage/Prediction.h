#pragma once

#include "Core/Storage/CutBorder.h"

namespace tetrascope {

/// Guesses each point's values from its stencil's, and each cell's from its parent's, so that only
/// the differences need be stored. No bit is lost, whatever the values are.
class Predictor {
 public:
  /// Chooses for each point the rule that comes nearest to its place. `growth` must outlive it.
  Predictor(const Growth& growth, std::span<const Vec3> points);

  /// Reads what `write` wrote.
  Predictor(const Growth& growth, ByteReader& reader);
  void write(ByteWriter& writer) const;

  /// The array must be in the growth's order.
  void encode(const Array& array, ByteWriter& writer) const;
  Array decode(const ArrayInfo& info, ByteReader& reader) const;

 private:
  enum class Mode : std::uint8_t { Copy, Mean, Rule };

  /// Calls `visit(tuple, guess)` in order. It may set that tuple's value.
  template <class T, class Visit>
  void forEachGuess(Association association, Mode mode, std::span<const T> values,
                    Visit visit) const;

  const Growth& growth_;
  std::vector<std::uint8_t> rules_;
};

}  // namespace tetrascope
