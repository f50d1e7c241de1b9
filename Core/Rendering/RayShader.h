#pragma once

#include "Core/Rendering/Appearance.h"
#include "Core/Rendering/Lighting.h"
#include "Core/Rendering/VolumeMixer.h"

namespace tetrascope {

/// The maximum norm, which neither overflows nor underflows.
inline float largestPart(const Vec3f& v) {
  return std::max(std::abs(v.x), std::max(std::abs(v.y), std::abs(v.z)));
}

/// A volume's tables and lights, for the processor's shaders. Lengths are in its UnitFrame.
struct VolumeShading {
  /// `unitLength` is the length of the frame's unit in the world.
  VolumeShading(const Appearance& appearance, Lighting lights, double unitLength);

  ShadingTable table;
  std::optional<ShadingTable> colourTable;  ///< For a mapped Colouring.
  bool hasColours;
  std::optional<Lighting> lighting;
  BlendMode blendMode;
  float unitLength;
};

/// The part of a ray that lies in one cell. Each quantity is given at its front, with its rise up
/// to its back.
struct RaySegment {
  Index pixel;  ///< Within the band.
  float length;
  float depth;
  float depthRise;
  float value;
  float valueRise;
  Wide colour{};  ///< As in `DrawList::colours`.
  Wide colourRise{};
  Wide gradient{};  ///< In eye coordinates.
  Wide gradientRise{};
  std::array<float, 2> slope{};  ///< The ray's sideways step per unit of depth.
};

/// Shades segments one at a time, with all that SegmentShader leaves out for speed: separate
/// colours, highlights, intensity projection, translucent surfaces and other volumes.
class RayShader {
 public:
  /// `image` is a band that begins at `firstPixel`. If `samples` is set, they record the volume for
  /// `mixVolumes`, and the layers are left to that. All arguments must outlive this object.
  RayShader(const VolumeShading& shading, LayerBlender& layers, Index firstPixel,
            std::span<Light> image, std::vector<RaySample>* samples);

  /// The segments that follow take this place on the colour wheel instead of their colour.
  void setHue(float hue) { patchColour_ = colourOfHue(hue); }

  bool hasLayers() const { return layers_.hasLayers(); }

  /// Whether a pixel has a layer before this depth that has not been blended.
  bool meetsLayer(Index pixel, float depth) const {
    return layers_.nextDepth(firstPixel_ + pixel) < shading_.unitLength * depth;
  }

  /// Each pixel's segments must come from front to back.
  void add(const RaySegment& segment);

  /// Call this after the last segment.
  void finish();

 private:
  void integrate(const RaySegment& segment, float from, float to);
  float stepsFor(const RaySegment& segment, const RowSpan& rows, float fraction, float depth) const;
  Wide coloured(Wide light, const RaySegment& segment, float from, float to) const;
  Wide lit(Wide light, const RaySegment& segment, float at) const;
  void keepExtreme(const RaySegment& segment);

  const VolumeShading& shading_;
  LayerBlender& layers_;
  Index firstPixel_;
  std::span<Light> image_;
  std::vector<RaySample>* samples_;
  std::optional<Wide> patchColour_;

  /// For intensity projection. A minimum's value is negated.
  struct Extreme {
    float value = -std::numeric_limits<float>::infinity();
    Light light{};
  };
  std::vector<Extreme> extremes_;
};

}  // namespace tetrascope
