#pragma once

#include <cstring>

#include "Core/Rendering/PreintegrationTable.h"

// What the processor's shaders share with each other, and with CellFS.glsl.
namespace tetrascope {

/// Red, green and blue, premultiplied by the opacity, and then that.
using Light = std::array<float, 4>;

/// A Light in one SIMD register.
using Wide = float __attribute__((vector_size(sizeof(Light))));

inline Wide wide(const Light& light) { return std::bit_cast<Wide>(light); }

/// A pixel that lets less of the light behind it through counts as opaque. That is half a step of
/// an 8-bit colour.
inline constexpr float kMinTransmittance = 1.0F / 512;

/// A segment's colour is off by about its optical depth times the fraction of the table that it
/// crosses, over the square of its steps. They keep that below one in kStepAccuracy.
inline constexpr float kStepAccuracy = 24;
inline constexpr float kMostSteps = 32;

/// The steps that a segment takes for each unit by which its colour or its unit normal changes.
inline constexpr float kStepsPerChange = 6;

/// A segment's opacity over its optical depth, which is (1 - exp(-depth)) / depth. The Taylor
/// series of exp(depth) in the denominator keeps it within 1e-3, for thin and opaque segments
/// alike.
inline float opacityPerDepth(float depth) {
  constexpr float kOpaqueDepth = 30;
  const float t = std::min(depth, kOpaqueDepth);
  const float series =
      1 + t * (1 / 2.0F +
               t * (1 / 6.0F +
                    t * (1 / 24.0F + t * (1 / 120.0F + t * (1 / 720.0F + t * (1 / 3500.0F))))));
  return series / (1 + depth * series);
}

/// Blends light under a pixel's.
inline void blendUnder(Light& pixel, Wide light) {
  const Wide before = wide(pixel);
  const Wide after = before + (1 - before[3]) * light;
  std::memcpy(pixel.data(), &after, sizeof(Light));
}

/// The colour of a patch, from its place on a colour wheel that keeps away from black.
Wide colourOfHue(float hue);

/// The rows between two positions. The first and the last count in part, and those from `next` up
/// to the last in full.
struct RowSpan {
  int first;
  int next;
  int last;
  float firstWeight;
  float lastWeight;
  float totalWeight;

  RowSpan(const RowGrid& grid, float from, float to) {
    constexpr float kLeastWeight = 1e-12F;
    const float low = std::min(from, to);
    const float high = std::max(from, to);
    first = grid.rowAt(low);
    last = grid.rowAt(high);
    next = std::min(first + 1, last);
    const float afterFirst = grid.startOf(next);
    const float beforeLast = grid.startOf(last);
    firstWeight = std::max(afterFirst - low, kLeastWeight);
    lastWeight = std::max(high - beforeLast, 0.0F);
    totalWeight = firstWeight + lastWeight + (beforeLast - afterFirst);
  }
};

/// A PreintegrationTable in single precision, with its extinctions multiplied by `unitLength`.
struct ShadingTable {
  ShadingTable(const PreintegrationTable& table, double unitLength);

  struct Entry {
    Light integralBefore;
    Light row;
  };
  RowGrid grid;
  std::vector<Entry> entries;
  /// The square of the steps that a segment needs, for each unit of its length and each row that
  /// it crosses.
  float stepFactor = 0;

  Wide integralOver(int first, int next, int last, float firstWeight, float lastWeight) const {
    return firstWeight * wide(entries[first].row) + lastWeight * wide(entries[last].row) +
           (wide(entries[last].integralBefore) - wide(entries[next].integralBefore));
  }
  Wide meanOver(const RowSpan& span) const {
    return 1 / span.totalWeight *
           integralOver(span.first, span.next, span.last, span.firstWeight, span.lastWeight);
  }
  Wide meanBetween(float from, float to) const { return meanOver({grid, from, to}); }
};

}  // namespace tetrascope
