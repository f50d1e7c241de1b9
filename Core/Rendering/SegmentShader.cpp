#include "Core/Rendering/SegmentShader.h"

#include <cstring>
#include <numbers>
#include <utility>

#include "Core/Platform/Vectorize.h"

namespace tetrascope {
namespace {

// A segment's colour is off by about its optical depth times the fraction of the table that it
// crosses, over the square of its steps. They keep that below one in kStepAccuracy.
constexpr float kStepAccuracy = 24;
constexpr float kMostSteps = 32;
constexpr float kRows = PreintegrationTable::kRows;

/// A Light in one SIMD register.
using Wide = float __attribute__((vector_size(sizeof(Light))));

Wide wide(const Light& light) { return std::bit_cast<Wide>(light); }

/// How the mean of the table's rows between two positions follows from its prefix sums. The first
/// and the last row repeat beyond the table.
struct Span {
  int first;
  int end;
  float below;
  float above;

  Span(float from, float to) {
    const float low = std::min(from, to);
    const float high = std::max(from, to);
    first = static_cast<int>(std::min(kRows - 1, std::max(0.0F, low)));
    end = static_cast<int>(std::min(kRows - 1, std::max(0.0F, high))) + 1;
    below = std::min(high, 0.0F) - std::min(low, 0.0F);
    above = std::max(high, kRows) - std::max(low, kRows);
  }
  float count() const { return static_cast<float>(end - first) + below + above; }
};

/// A segment's opacity over its optical depth, which is (1 - exp(-depth)) / depth. The Taylor
/// series of exp(depth) in the denominator keeps it within 1e-3, for thin and opaque segments
/// alike.
float opacityPerDepth(float depth) {
  constexpr float kOpaqueDepth = 30;
  const float t = std::min(depth, kOpaqueDepth);
  const float series =
      1 + t * (1 / 2.0F +
               t * (1 / 6.0F +
                    t * (1 / 24.0F + t * (1 / 120.0F + t * (1 / 720.0F + t * (1 / 3500.0F))))));
  return series / (1 + depth * series);
}

Light narrowed(const PreintegrationTable::Row& row, double factor) {
  Light light{};
  for (int i = 0; i < 4; ++i) light[i] = static_cast<float>(factor * row[i]);
  return light;
}

}  // namespace

ShadingTable::ShadingTable(const PreintegrationTable& table, double unitLength)
    : firstRow(narrowed(table.rows().front(), unitLength)),
      lastRow(narrowed(table.rows().back(), unitLength)) {
  for (const PreintegrationTable::Row& sum : table.sumsBefore())
    sumsBefore.push_back(narrowed(sum, unitLength));
  for (const PreintegrationTable::Row& row : table.rows())
    densest = std::max(densest, narrowed(row, unitLength)[3]);
}

void SegmentShader::setHue(float hue) {
  if (hue_ != hue) flush();
  hue_ = hue;
}

/// The prefix sums ignore that the front of a segment hides its back, so a dense segment whose
/// value varies is composited in steps.
Light SegmentShader::inSteps(std::size_t segment, float steps) const {
  const float rise = rises[segment] / steps;
  const float length = lengths[segment] / steps;
  float value = values[segment];
  Wide light{};
  for (int step = 0; step < static_cast<int>(steps); ++step, value += rise) {
    const Span span(value, value + rise);
    const Wide part = length / span.count() *
                      (wide(table_.sumsBefore[span.end]) - wide(table_.sumsBefore[span.first]) +
                       span.below * wide(table_.firstRow) + span.above * wide(table_.lastRow));
    light += (1 - light[3]) * opacityPerDepth(part[3]) * part;
  }
  return std::bit_cast<Light>(light);
}

TETRASCOPE_VECTORIZED void SegmentShader::flush() {
  const std::size_t count = std::exchange(size_, 0);
  // NOLINTBEGIN(cppcoreguidelines-pro-type-member-init): each stage fills its arrays.
  std::array<int, kCapacity> firsts;
  std::array<int, kCapacity> ends;
  std::array<float, kCapacity> belows;
  std::array<float, kCapacity> aboves;
  std::array<float, kCapacity> factors;
  std::array<float, kCapacity> squaredSteps;
  std::array<float, kCapacity> depths;
  std::array<Wide, kCapacity> lights;
  // NOLINTEND(cppcoreguidelines-pro-type-member-init)
  const float stepFactor = table_.densest * kStepAccuracy / kRows;
  int needsSteps = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Span span(values[i], values[i] + rises[i]);
    firsts[i] = span.first;
    ends[i] = span.end;
    belows[i] = span.below;
    aboves[i] = span.above;
    factors[i] = lengths[i] / span.count();
    squaredSteps[i] = lengths[i] * std::abs(rises[i]) * stepFactor;
    needsSteps |= int{squaredSteps[i] > 1};
  }
  const Light* sums = table_.sumsBefore.data();
  const Wide firstRow = wide(table_.firstRow);
  const Wide lastRow = wide(table_.lastRow);
  for (std::size_t i = 0; i < count; ++i) {
    lights[i] = factors[i] * (wide(sums[ends[i]]) - wide(sums[firsts[i]]) + belows[i] * firstRow +
                              aboves[i] * lastRow);
    depths[i] = lights[i][3];
  }
  for (std::size_t i = 0; i < count; ++i) factors[i] = opacityPerDepth(depths[i]);
  for (std::size_t i = 0; needsSteps != 0 && i < count; ++i) {
    if (!(squaredSteps[i] > 1 && depths[i] > 0)) continue;
    lights[i] = wide(inSteps(i, std::min(kMostSteps, std::ceil(std::sqrt(squaredSteps[i])))));
    factors[i] = 1;
  }
  if (hue_) {
    // A colour wheel, kept away from black.
    Wide colour{0, 0, 0, 1};
    for (int i = 0; i < 3; ++i)
      colour[i] = 0.55F + 0.45F * std::cos(2 * std::numbers::pi_v<float> *
                                           (*hue_ + static_cast<float>(i) / 3));
    for (std::size_t i = 0; i < count; ++i) lights[i] = lights[i][3] * colour;
  }
  Light* image = image_.data();
  for (std::size_t i = 0; i < count; ++i) {
    const Wide before = wide(image[pixels[i]]);
    const Wide after = before + (1 - before[3]) * factors[i] * lights[i];
    std::memcpy(&image[pixels[i]], &after, sizeof(Light));
  }
}

}  // namespace tetrascope
