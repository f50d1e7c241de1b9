#pragma once

#include <memory>
#include <optional>

#include "Core/Mesh/Channel.h"
#include "Core/Rendering/PreintegrationTable.h"

namespace tetrascope {

/// How the values along a ray make a pixel: by emission and absorption, or by intensity projection,
/// which shows only the greatest or the least. The numbers are ParaView's.
enum class BlendMode { Composite, Maximum, Minimum };

/// Where a volume or a surface takes its colours from.
struct Colouring {
  /// One channel that `table` maps, or three that are red, green and blue. For those, `table` is a
  /// ramp of greys. With none, there is no table.
  std::vector<Channel> channels{};
  std::shared_ptr<const PreintegrationTable> table{};  ///< Its extinction is 1 throughout.

  bool isDirect() const { return channels.size() == 3; }
  bool operator==(const Colouring&) const = default;
};

/// How a volume's arrays become light.
struct Appearance {
  /// The channel that `table` maps. With none, every cell takes its first row.
  std::optional<Channel> channel{};
  std::shared_ptr<const PreintegrationTable> table{};
  Colouring colouring{};  ///< If it has channels, `table` is white, and gives only the extinction.
  BlendMode blendMode = BlendMode::Composite;
  bool isShaded = false;  ///< By the gradient of `channel`.

  /// Whether values between two positions of `table` can change a pixel. In a projection, a
  /// transparent value still hides those that it outdoes.
  bool shows(double from, double to) const {
    return table->shows(blendMode == BlendMode::Maximum ? -kInfinity : from,
                        blendMode == BlendMode::Minimum ? kInfinity : to);
  }

  /// The arrays that it reads, ascending.
  std::vector<std::size_t> arrays() const { return arraysOf(channel, colouring); }
  static std::vector<std::size_t> arraysOf(const std::optional<Channel>& channel,
                                           const Colouring& colouring) {
    std::vector<std::size_t> arrays;
    if (channel) arrays.push_back(channel->array);
    if (!colouring.channels.empty() && (!channel || channel->array != colouring.channels[0].array))
      arrays.push_back(colouring.channels[0].array);
    std::ranges::sort(arrays);
    return arrays;
  }

  bool operator==(const Appearance&) const = default;
};

}  // namespace tetrascope
