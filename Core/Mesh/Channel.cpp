#include "Core/Mesh/Channel.h"

#include <map>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"

namespace tetrascope {

int channelComponent(const ArrayInfo& array, int component) {
  if (!array.dictionary.empty())
    throw Error("The array '" + array.name + "' holds text, not numbers.");
  if (array.components == 1) return 0;
  if (component < kMagnitude || component >= array.components)
    throw Error("The array '" + array.name + "' has no component " + std::to_string(component) +
                ".");
  return component;
}

std::vector<Channel> channelsOf(std::span<const Array> arrays, std::span<const std::size_t> chosen,
                                Magnitudes magnitudes) {
  std::vector<Channel> channels;
  for (const std::size_t number : chosen) {
    const int components = arrays[number].components;
    for (int i = 0; i < components; ++i) channels.push_back({static_cast<Index>(number), i, {}});
    if (components > 1 && magnitudes == Magnitudes::Include)
      channels.push_back({static_cast<Index>(number), kMagnitude, {}});
  }
  parallelTasks(channels.size(), [&](std::size_t i) {
    Channel& channel = channels[i];
    channel.range = arrays[channel.array].range(channel.component);
  });
  updateRangeWidths(channels);
  return channels;
}

void updateRangeWidths(std::span<Channel> channels) {
  std::map<Index, double> widths;
  for (const Channel& channel : channels) {
    if (channel.component != kMagnitude)
      widths[channel.array] = std::hypot(widths[channel.array], channel.range.width());
  }
  for (Channel& channel : channels)
    channel.rangeWidth = std::isnormal(widths[channel.array]) ? widths[channel.array] : 1;
}

std::vector<Channel> varyingComponents(std::span<const Channel> channels) {
  std::vector<Channel> components(channels.begin(), channels.end());
  std::erase_if(components, [](const Channel& channel) {
    return channel.component == kMagnitude || channel.range.width() == 0;
  });
  return components;
}

std::vector<Channel> varyingChannels(std::span<const Array> arrays,
                                     std::span<const std::size_t> chosen) {
  for (const std::size_t number : chosen) {
    if (!arrays[number].dictionary.empty())
      throw Error("The array '" + arrays[number].name + "' holds text, not numbers.");
  }
  return varyingComponents(channelsOf(arrays, chosen, Magnitudes::Omit));
}

std::vector<std::size_t> numericArrays(std::span<const Array> arrays) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    if (arrays[i].dictionary.empty()) found.push_back(i);
  }
  return found;
}

std::vector<std::size_t> arraysOn(Association association, std::span<const Array> arrays,
                                  std::vector<std::size_t> chosen) {
  std::erase_if(chosen, [&](std::size_t i) { return arrays[i].association != association; });
  return chosen;
}

float valueAtVertex(const Array& array, const Channel& channel, std::size_t vertex,
                    std::span<const Index> star, Index cornersPerCell) {
  double mean = 0;
  if (array.association == Association::Points) {
    mean = array.get(vertex, channel.component);
  } else {
    for (const Index corner : star)
      mean +=
          array.get(corner / cornersPerCell, channel.component) / static_cast<double>(star.size());
  }
  return std::isfinite(mean) ? channel.normalized(mean) : 0;
}

ChannelTable::ChannelTable(std::span<const Array> arrays, std::span<const Channel> channels,
                           Association association) {
  for (Index i = 0; i < channels.size(); ++i) {
    if (arrays[channels[i].array].association == association) columns_.push_back(i);
  }
  if (columns_.empty()) return;
  const std::size_t rows = arrays[channels[columns_[0]].array].size();
  values_.resize(rows * columns_.size());
  parallelEach(rows, [&](std::size_t row) {
    float* value = &values_[row * columns_.size()];
    for (const Index column : columns_) {
      const Channel& channel = channels[column];
      *value++ = channel.normalized(arrays[channel.array].get(row, channel.component));
    }
  });
}

}  // namespace tetrascope
