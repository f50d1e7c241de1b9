#pragma once

#include <span>
#include <vector>

#include "Core/Mesh/Array.h"

namespace tetrascope {

/// One number per point or cell: a component of an array, or its magnitude.
struct Channel {
  Index array = 0;
  int component = 0;
  Range range;
  double rangeWidth = 1;  ///< The length of the whole array's range, or 1 if that is zero.

  float normalized(double value) const {
    return static_cast<float>((value - range.low) / rangeWidth);
  }
};

enum class Magnitudes { Omit, Include };

/// The channels of the chosen arrays, array by array. A vector's magnitude follows its components.
std::vector<Channel> channelsOf(std::span<const Array> arrays, std::span<const std::size_t> chosen,
                                Magnitudes magnitudes);

/// Works out the spans from the ranges.
void updateRangeWidths(std::span<Channel> channels);

/// Those of the channels that are neither constant nor magnitudes.
std::vector<Channel> varyingComponents(std::span<const Channel> channels);

/// Those components of the chosen arrays that are not constant. Throws an Error for text.
std::vector<Channel> varyingChannels(std::span<const Array> arrays,
                                     std::span<const std::size_t> chosen);

/// The positions of all arrays that hold numbers rather than text.
std::vector<std::size_t> numericArrays(std::span<const Array> arrays);

/// Those of the chosen arrays that have the given association.
std::vector<std::size_t> arraysOn(Association association, std::span<const Array> arrays,
                                  std::vector<std::size_t> chosen);

/// A channel's value at a vertex, in spans. That of a cell array is the mean over the vertex's
/// `star` of corners, of cells that have so many each. One that is not finite counts as the lowest.
float valueAtVertex(const Array& array, const Channel& channel, std::size_t vertex,
                    std::span<const Index> star, Index cornersPerCell);

/// Normalized values of channels that share an association, one row per point or cell.
class ChannelTable {
 public:
  ChannelTable(std::span<const Array> arrays, std::span<const Channel> channels,
               Association association);

  /// For each column, its position among the channels given.
  const std::vector<Index>& columns() const { return columns_; }
  const float* operator[](std::size_t row) const { return values_.data() + row * columns_.size(); }

 private:
  std::vector<Index> columns_;
  std::vector<float> values_;
};

}  // namespace tetrascope
