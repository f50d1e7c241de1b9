#pragma once

#include <span>
#include <vector>

#include "Core/Mesh/Array.h"

namespace tetrascope {

/// One number for each point or cell: a component of an array, or its magnitude.
struct Channel {
  Index array = 0;    ///< The array's index in the mesh.
  int component = 0;  ///< May be kMagnitude.
  Range range;        ///< The range of this channel's finite values.
  /// The range width of the whole array, which is the unit of relative errors: the Euclidean length
  /// of its components' widths, or 1 if that is zero. All channels of an array have the same.
  double rangeWidth = 1;

  /// The height of `value` above the range's low end, as a fraction of the range width.
  float normalized(double value) const {
    return static_cast<float>((value - range.low) / rangeWidth);
  }

  bool operator==(const Channel& other) const {
    return array == other.array && component == other.component && range == other.range;
  }
};

/// The `component` of the channel that a user's choice stands for, which is always 0 for a scalar
/// array. Throws an Error for text, or for a component that the array lacks.
int channelComponent(const ArrayInfo& array, int component);

enum class Magnitudes { Omit, Include };

/// The channels of the chosen arrays, array by array. A vector's magnitude follows its components.
std::vector<Channel> channelsOf(std::span<const Array> arrays, std::span<const std::size_t> chosen,
                                Magnitudes magnitudes);

/// Recomputes each channel's `rangeWidth` after the ranges have changed.
void updateRangeWidths(std::span<Channel> channels);

/// The channels that are neither constant nor magnitudes.
std::vector<Channel> varyingComponents(std::span<const Channel> channels);

/// The channels of the chosen arrays' components that are not constant. Throws an Error if an array
/// holds text.
std::vector<Channel> varyingChannels(std::span<const Array> arrays,
                                     std::span<const std::size_t> chosen);

/// The indices of all arrays that hold numbers rather than text.
std::vector<std::size_t> numericArrays(std::span<const Array> arrays);

/// The indices among `chosen` of the arrays that have the given association.
std::vector<std::size_t> arraysOn(Association association, std::span<const Array> arrays,
                                  std::vector<std::size_t> chosen);

/// A channel's normalized value at a vertex, or 0 if it is not finite. A cell array gives its mean
/// over the cells of the vertex's `star`, whose corners are numbered `cornersPerCell` * cell +
/// slot.
float valueAtVertex(const Array& array, const Channel& channel, std::size_t vertex,
                    std::span<const Index> star, Index cornersPerCell);

/// The normalized values of channels as floats, with one row for each point or cell.
class ChannelTable {
 public:
  /// Makes a column of each of the `channels` whose array has the given association.
  ChannelTable(std::span<const Array> arrays, std::span<const Channel> channels,
               Association association);

  /// For each column, its index among the channels given.
  const std::vector<Index>& columns() const { return columns_; }
  const float* operator[](std::size_t row) const { return values_.data() + row * columns_.size(); }

 private:
  std::vector<Index> columns_;
  std::vector<float> values_;
};

}  // namespace tetrascope
