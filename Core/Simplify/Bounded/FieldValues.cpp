#include "Core/Simplify/Bounded/FieldValues.h"

#include "Core/Base/Parallel.h"

namespace tetrascope {

FieldValues::FieldValues(std::span<const Array> arrays, std::span<const Channel> channels)
    : channels_(channels.begin(), channels.end()), fields_(fieldsOf(channels)) {
  for (const Channel& channel : channels) {
    const Array& array = arrays[channel.array];
    std::vector<double> values(array.size());
    parallelEach(values.size(), [&](std::size_t i) {
      const double value =
          (array.get(i, channel.component) - originOf(channel)) / channel.rangeWidth;
      values[i] = std::isfinite(value) ? value : std::nan("");
    });
    columns_.push_back({std::move(values), array.association == Association::Cells});
    hasCellChannels_ |= columns_.back().onCells;
  }
}

}  // namespace tetrascope
