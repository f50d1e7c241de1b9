#pragma once

#include <algorithm>
#include <limits>
#include <span>

#include "Core/Geometry/Vector.h"

namespace tetrascope {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// A closed interval; empty until something is added.
struct Range {
  double low = kInfinity;
  double high = -kInfinity;

  /// Extends the range to hold `value`. Ignores NaN and infinite values.
  void add(double value) {
    if (!std::isfinite(value)) return;
    low = std::min(low, value);
    high = std::max(high, value);
  }
  bool empty() const { return low > high; }
  bool contains(double value) const { return low <= value && value <= high; }
  double width() const { return empty() ? 0 : high - low; }
  bool operator==(const Range&) const = default;
};

/// A closed axis-aligned box; empty until something is added.
struct Box {
  Vec3 low{kInfinity, kInfinity, kInfinity};
  Vec3 high{-kInfinity, -kInfinity, -kInfinity};

  void add(const Box& box) {
    low = {std::min(low.x, box.low.x), std::min(low.y, box.low.y), std::min(low.z, box.low.z)};
    high = {std::max(high.x, box.high.x), std::max(high.y, box.high.y),
            std::max(high.z, box.high.z)};
  }
  void add(const Vec3& point) { add(Box{point, point}); }

  bool empty() const { return low.x > high.x || low.y > high.y || low.z > high.z; }
  Vec3 centre() const { return 0.5 * (low + high); }
  Vec3 size() const { return high - low; }
  double diagonal() const { return empty() ? 0 : length(size()); }

  /// One of the eight corners: bits 0, 1 and 2 of `number` pick the high side in x, y and z.
  Vec3 corner(int number) const {
    return {(number & 1) != 0 ? high.x : low.x, (number & 2) != 0 ? high.y : low.y,
            (number & 4) != 0 ? high.z : low.z};
  }

  int longestAxis() const {
    const Vec3 s = size();
    return s.x >= s.y && s.x >= s.z ? 0 : (s.y >= s.z ? 1 : 2);
  }

  bool intersects(const Box& box) const {
    return low.x <= box.high.x && box.low.x <= high.x && low.y <= box.high.y &&
           box.low.y <= high.y && low.z <= box.high.z && box.low.z <= high.z;
  }

  Box expanded(double margin) const {
    return {low - Vec3{margin, margin, margin}, high + Vec3{margin, margin, margin}};
  }

  /// The squared distance from `p` to the box, or 0 inside it. The box must not be empty.
  double squaredDistance(const Vec3& p) const {
    const Vec3 nearest{std::clamp(p.x, low.x, high.x), std::clamp(p.y, low.y, high.y),
                       std::clamp(p.z, low.z, high.z)};
    return squaredLength(p - nearest);
  }
};

inline Box boundingBox(std::span<const Vec3> points) {
  Box box;
  for (const Vec3& point : points) box.add(point);
  return box;
}

/// Coordinates in which a given box is centred on the origin and has a diagonal of 1, so that no
/// tolerance depends on the user's units. It is the identity if the box has no extent.
struct UnitFrame {
  Vec3 centre;
  double scale = 1;  ///< One over the box's diagonal.

  UnitFrame() = default;
  explicit UnitFrame(const Box& box) {
    if (box.diagonal() == 0) return;
    centre = box.centre();
    scale = 1 / box.diagonal();
  }
  Vec3 position(const Vec3& point) const { return scale * (point - centre); }

  /// The vector from `from` to `to` in this frame. It is subtracted in double precision, so a short
  /// step keeps a float's relative accuracy.
  Vec3f step(const Vec3& from, const Vec3& to) const { return (scale * (to - from)).as<float>(); }
};

}  // namespace tetrascope
