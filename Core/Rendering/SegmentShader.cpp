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
    const Wide part = length * shading_.table.meanBetween(value, value + rise);
    blendUnder(light, opacityPerDepth(part[3]) * part);
  }
  return light;
}

/// Lights each segment by the gradient at its middle, and raises its steps where that turns.
TETRASCOPE_VECTORIZED void SegmentShader::illuminate(std::span<Wide> lights,
                                                     Column& squaredSteps) const {
  constexpr float kTiny = std::numeric_limits<float>::min();
  const Lighting& lighting = *shading_.lighting;
  const std::size_t count = lights.size();
  std::array<Column, 3> normals;  // NOLINT: it is filled below, as is the next.
  std::array<Column, 3> factors;  // NOLINT
  for (std::size_t i = 0; i < count; ++i) {
    const Vec3f rise{gradientRises[i][0], gradientRises[i][1], gradientRises[i][2]};
    const Vec3f middle = Vec3f{gradients[i][0], gradients[i][1], gradients[i][2]} + 0.5F * rise;
    const float size = largestPart(middle);
    const float turn = kStepsPerChange * largestPart(rise) / std::max(size, kTiny);
    squaredSteps[i] = std::max(squaredSteps[i], turn * turn);
    const Vec3f scaled = 1 / std::max(size, kTiny) * middle;
    const float diffuse = size < kTiny ? 0 : lighting.diffuse / std::max(length(scaled), kTiny);
    normals[0][i] = diffuse * scaled.x;
    normals[1][i] = diffuse * scaled.y;
    normals[2][i] = diffuse * scaled.z;
    factors[0][i] = factors[1][i] = factors[2][i] = size < kTiny ? 1 : lighting.ambient;
  }
  for (const auto [direction, colour] : lighting.lamps) {
    for (std::size_t i = 0; i < count; ++i) {
      const float cosine =
          std::abs(dot(Vec3f{normals[0][i], normals[1][i], normals[2][i]}, direction));
      factors[0][i] += cosine * colour.x;
      factors[1][i] += cosine * colour.y;
      factors[2][i] += cosine * colour.z;
    }
  }
  for (std::size_t i = 0; i < count; ++i)
    lights[i] *= Wide{factors[0][i], factors[1][i], factors[2][i], 1};
}

TETRASCOPE_VECTORIZED void SegmentShader::flush() {
  const std::size_t count = std::exchange(size_, 0);
  // NOLINTBEGIN(cppcoreguidelines-pro-type-member-init): each stage fills its arrays.
  std::array<int, kCapacity> firsts;
  std::array<int, kCapacity> nexts;
  std::array<int, kCapacity> lasts;
  Column firstWeights;
  Column lastWeights;
  Column factors;
  Column squaredSteps;
  Column depths;
  std::array<Wide, kCapacity> lights;
  // NOLINTEND(cppcoreguidelines-pro-type-member-init)
  const RowGrid grid = shading_.table.grid;
  const float stepFactor = shading_.table.stepFactor;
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
    lights[i] = factors[i] * shading_.table.integralOver(firsts[i], nexts[i], lasts[i],
                                                         firstWeights[i], lastWeights[i]);
    depths[i] = lights[i][3];
  }
  for (std::size_t i = 0; i < count; ++i) factors[i] = opacityPerDepth(depths[i]);
  Light* image = image_.data();
  if (shading_.lighting || details_.hasLayers()) {
    if (shading_.lighting) illuminate({lights.data(), count}, squaredSteps);
    for (std::size_t i = 0; i < count; ++i) {
      if ((squaredSteps[i] > 1 && depths[i] > 0) ||
          details_.meetsLayer(pixels[i], fronts[i] + depthRises[i])) {
        RaySegment segment{pixels[i], lengths[i], fronts[i], depthRises[i], values[i], rises[i]};
        segment.gradient = wide(gradients[i]);
        segment.gradientRise = wide(gradientRises[i]);
        details_.add(segment);
      } else {
        blendUnder(image[pixels[i]], factors[i] * lights[i]);
      }
    }
    return;
  }
  for (std::size_t i = 0; needsSteps != 0 && i < count; ++i) {
    if (!(squaredSteps[i] > 1 && depths[i] > 0)) continue;
    lights[i] = wide(inSteps(i, std::min(kMostSteps, std::ceil(std::sqrt(squaredSteps[i])))));
    factors[i] = 1;
  }
  for (std::size_t i = 0; i < count; ++i) blendUnder(image[pixels[i]], factors[i] * lights[i]);
}

}  // namespace tetrascope
