#pragma once

#include <optional>
#include <span>

#include "Core/Rendering/SoftwareProjector.h"

namespace tetrascope {

/// A PreintegrationTable in single precision, and in the units of a scene's frame.
struct ShadingTable {
  /// `unitLength` is the length of the frame's unit in the table's.
  ShadingTable(const PreintegrationTable& table, double unitLength);

  std::vector<Light> sumsBefore;
  Light firstRow{};
  Light lastRow{};
  float densest = 0;  ///< The largest extinction.
};

/// Integrates the transfer function along segments of rays, and blends each under its pixel. It
/// gathers the segments first, so that each stage can work on many at once.
class SegmentShader {
 public:
  /// Both arguments must outlive this object.
  SegmentShader(const ShadingTable& table, std::span<Light> image) : table_(table), image_(image) {}

  /// A caller may write so many segments past `size` before it calls `grow`.
  static constexpr std::size_t kRoom = 64;

  /// Segment i lies on the ray of `pixels[i]`. Its position in the table starts at `values[i]`, and
  /// changes by `rises[i]`.
  static constexpr std::size_t kCapacity = 512 + kRoom;
  std::array<Index, kCapacity> pixels{};
  std::array<float, kCapacity> values{};
  std::array<float, kCapacity> rises{};
  std::array<float, kCapacity> lengths{};

  std::size_t size() const { return size_; }
  void grow(std::size_t size) {
    size_ = size;
    if (size_ > kCapacity - kRoom) flush();
  }

  /// The segments that follow take this place on the colour wheel instead of their colour.
  void setHue(float hue);

  /// Brings the image up to date.
  void flush();

 private:
  Light inSteps(std::size_t segment, float steps) const;

  const ShadingTable& table_;
  std::span<Light> image_;
  std::size_t size_ = 0;
  std::optional<float> hue_;
};

}  // namespace tetrascope
