#include "Core/Rendering/SegmentShader.h"

#include <utility>

#include "Core/Platform/Vectorize.h"

namespace tetrascope {

/// The table's integrals ignore that the front of a segment hides its back, so a dense segment
/// whose value varies is composited in steps.
Light SegmentShader::inSteps(std::size_t segment, float steps) const {
  const float rise = rises[segment] / steps;
  const float length = lengths[segment] / steps;
  float value = values[segment];
  Light light{};
  for (int step = 0; step < static_cast<int>(steps); ++step, value += rise) {
    const Wide part = length * table_.meanBetween(value, value + rise);
    blendUnder(light, opacityPerDepth(part[3]) * part);
  }
  return light;
}

TETRASCOPE_VECTORIZED void SegmentShader::flush() {
  const std::size_t count = std::exchange(size_, 0);
  // NOLINTBEGIN(cppcoreguidelines-pro-type-member-init): each stage fills its arrays.
  std::array<int, kCapacity> firsts;
  std::array<int, kCapacity> nexts;
  std::array<int, kCapacity> lasts;
  std::array<float, kCapacity> firstWeights;
  std::array<float, kCapacity> lastWeights;
  std::array<float, kCapacity> factors;
  std::array<float, kCapacity> squaredSteps;
  std::array<float, kCapacity> depths;
  std::array<Wide, kCapacity> lights;
  // NOLINTEND(cppcoreguidelines-pro-type-member-init)
  const RowGrid grid = table_.grid;
  const float stepFactor = table_.stepFactor;
  int needsSteps = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const RowSpan span(grid, values[i], values[i] + rises[i]);
    firsts[i] = span.first;
    nexts[i] = span.next;
    lasts[i] = span.last;
    firstWeights[i] = span.firstWeight;
    lastWeights[i] = span.lastWeight;
    factors[i] = lengths[i] / span.totalWeight;
    squaredSteps[i] = lengths[i] * static_cast<float>(span.last - span.first) * stepFactor;
    needsSteps |= int{squaredSteps[i] > 1};
  }
  for (std::size_t i = 0; i < count; ++i) {
    lights[i] = factors[i] *
                table_.integralOver(firsts[i], nexts[i], lasts[i], firstWeights[i], lastWeights[i]);
    depths[i] = lights[i][3];
  }
  for (std::size_t i = 0; i < count; ++i) factors[i] = opacityPerDepth(depths[i]);
  for (std::size_t i = 0; needsSteps != 0 && i < count; ++i) {
    if (!(squaredSteps[i] > 1 && depths[i] > 0)) continue;
    lights[i] = wide(inSteps(i, std::min(kMostSteps, std::ceil(std::sqrt(squaredSteps[i])))));
    factors[i] = 1;
  }
  Light* image = image_.data();
  for (std::size_t i = 0; i < count; ++i) blendUnder(image[pixels[i]], factors[i] * lights[i]);
}

}  // namespace tetrascope
