#pragma once

#include <span>

#include "Core/Base/Index.h"
#include "Core/Rendering/ShadingTable.h"

namespace tetrascope {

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

  /// Brings the image up to date.
  void flush();

 private:
  Light inSteps(std::size_t segment, float steps) const;

  const ShadingTable& table_;
  std::span<Light> image_;
  std::size_t size_ = 0;
};

}  // namespace tetrascope
