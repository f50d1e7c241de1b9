#pragma once

#include <span>

#include "Core/Rendering/RayShader.h"

namespace tetrascope {

/// Integrates the transfer function along segments of rays, and blends each under its pixel. It
/// gathers the segments first, so that each stage can work on many at once.
class SegmentShader {
 public:
  /// `details` takes the segments that need steps or reach a layer of translucent surfaces. All
  /// arguments must outlive this object.
  SegmentShader(const VolumeShading& shading, std::span<Light> image, RayShader& details)
      : shading_(shading), image_(image), details_(details) {}

  /// Whether it can shade such a volume at all.
  static bool suits(const VolumeShading& shading) {
    return !shading.hasColours && shading.blendMode == BlendMode::Composite &&
           !(shading.lighting && shading.lighting->specular > 0);
  }

  /// A caller may write so many segments past `size` before it calls `grow`.
  static constexpr std::size_t kRoom = 64;

  /// Segment i lies on the ray of `pixels[i]`. Its position in the table starts at `values[i]`, and
  /// changes by `rises[i]`.
  static constexpr std::size_t kCapacity = 512 + kRoom;
  std::array<Index, kCapacity> pixels{};
  std::array<float, kCapacity> values{};
  std::array<float, kCapacity> rises{};
  std::array<float, kCapacity> lengths{};
  std::array<float, kCapacity> fronts{};  ///< The rest is read only with layers or lighting.
  std::array<float, kCapacity> depthRises{};
  std::array<Light, kCapacity> gradients{};  ///< As in a RaySegment.
  std::array<Light, kCapacity> gradientRises{};

  void set(std::size_t i, const RaySegment& segment) {
    pixels[i] = segment.pixel;
    values[i] = segment.value;
    rises[i] = segment.valueRise;
    lengths[i] = segment.length;
    fronts[i] = segment.depth;
    depthRises[i] = segment.depthRise;
    gradients[i] = std::bit_cast<Light>(segment.gradient);
    gradientRises[i] = std::bit_cast<Light>(segment.gradientRise);
  }

  std::size_t size() const { return size_; }
  void grow(std::size_t size) {
    size_ = size;
    if (size_ > kCapacity - kRoom) flush();
  }

  /// Brings the image up to date.
  void flush();

 private:
  using Column = std::array<float, kCapacity>;

  Light inSteps(std::size_t segment, float steps) const;
  void illuminate(std::span<Wide> lights, Column& squaredSteps) const;

  const VolumeShading& shading_;
  std::span<Light> image_;
  RayShader& details_;
  std::size_t size_ = 0;
};

}  // namespace tetrascope
