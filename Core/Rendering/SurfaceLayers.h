#pragma once

#include <cstdint>
#include <span>

#include "Core/Base/Index.h"
#include "Core/Rendering/ShadingTable.h"

namespace tetrascope {

/// One layer of depth peeling: for each pixel, the n-th translucent surface along its ray.
struct SurfaceLayer {
  std::vector<float> depths;  ///< In the world's units. It is infinite where there is none.
  std::vector<std::array<std::uint16_t, 4>> colours;  ///< Premultiplied.
};

/// Blends the layers into an image as its rays reach them. Threads may work on different pixels.
class LayerBlender {
 public:
  /// The `layers` are in order from the front, and must outlive this object.
  LayerBlender(std::span<const SurfaceLayer> layers, std::size_t pixels)
      : layers_(layers),
        blended_(layers.empty() ? 0 : pixels),
        nextDepths_(layers.empty() ? std::vector<float>() : layers[0].depths) {}

  bool hasLayers() const { return !layers_.empty(); }

  /// The depth of the pixel's first layer that has not been blended.
  float nextDepth(Index pixel) const { return hasLayers() ? nextDepths_[pixel] : kNoLayer; }

  void blendNext(Index pixel, Light& light) {
    const auto& [red, green, blue, alpha] = layers_[blended_[pixel]++].colours[pixel];
    nextDepths_[pixel] =
        blended_[pixel] < layers_.size() ? layers_[blended_[pixel]].depths[pixel] : kNoLayer;
    blendUnder(light,
               1.0F / UINT16_MAX * Wide{1.0F * red, 1.0F * green, 1.0F * blue, 1.0F * alpha});
  }

  /// Blends the layers that lie behind all cells.
  void blendRest(Index pixel, Light& light) {
    while (std::isfinite(nextDepth(pixel))) blendNext(pixel, light);
  }

 private:
  static constexpr float kNoLayer = std::numeric_limits<float>::infinity();

  std::span<const SurfaceLayer> layers_;
  std::vector<std::uint8_t> blended_;
  std::vector<float> nextDepths_;
};

}  // namespace tetrascope
