#pragma once

#include <memory>

#include "Core/Rendering/Appearance.h"
#include "Core/Rendering/View.h"

namespace tetrascope::testing {

inline constexpr int kPixels = 48;

inline View lookAt(const Vec3& eye, const Vec3& target, bool perspective, double zoom = 1) {
  const Vec3 ahead = (1 / length(target - eye)) * (target - eye);
  const Vec3 aside = cross(ahead, {0.1, 0.2, 1});
  const Vec3 right = (zoom * kPixels / 2 / length(aside)) * aside;
  View view{{right, cross(right, ahead), ahead}, {}, perspective, 0.01, kPixels, kPixels};
  view.offset = -view.toRaySpace(eye);
  return view;
}

/// For the first array, which must be a scalar one.
inline Appearance appearanceShowing(const Range& shown) {
  const auto rowOf = [&](double value) {
    const double extinction = shown.contains(value) ? 3 : 0;
    return PreintegrationTable::Row{extinction * (value + 1) / 4, extinction, 0, extinction};
  };
  return {Channel{0, 0, {-1, 3}, 4}, std::make_shared<PreintegrationTable>(
                                         ValueAxis({-1, 3}, {shown.low, shown.high}), rowOf)};
}

}  // namespace tetrascope::testing
