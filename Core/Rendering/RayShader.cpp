#include "Core/Rendering/RayShader.h"

#include <utility>

namespace tetrascope {
namespace {

Vec3f vectorOf(Wide v) { return {v[0], v[1], v[2]}; }
Wide wide(const Vec3f& v) { return Wide{v.x, v.y, v.z, 0}; }

float largestPart(Wide v) { return tetrascope::largestPart(vectorOf(v)); }

}  // namespace

VolumeShading::VolumeShading(const Appearance& appearance, Lighting lights, double unitLength)
    : table(*appearance.table, appearance.blendMode == BlendMode::Composite ? unitLength : 1),
      hasColours(!appearance.colouring.channels.empty()),
      blendMode(appearance.blendMode),
      unitLength(static_cast<float>(unitLength)) {
  if (hasColours && !appearance.colouring.isDirect())
    colourTable.emplace(*appearance.colouring.table, 1);
  if (appearance.isShaded) lighting = std::move(lights);
}

RayShader::RayShader(const VolumeShading& shading, LayerBlender& layers, Index firstPixel,
                     std::span<Light> image, std::vector<RaySample>* samples)
    : shading_(shading),
      layers_(layers),
      firstPixel_(firstPixel),
      image_(image),
      samples_(samples),
      extremes_(shading.blendMode == BlendMode::Composite ? 0 : image.size()) {}

void RayShader::add(const RaySegment& segment) {
  if (!extremes_.empty()) return keepExtreme(segment);
  float from = 0;
  while (samples_ == nullptr) {
    const float ahead =
        layers_.nextDepth(firstPixel_ + segment.pixel) - shading_.unitLength * segment.depth;
    if (!(ahead < shading_.unitLength * segment.depthRise)) break;
    const float at = ahead / (shading_.unitLength * segment.depthRise);
    if (at > from) integrate(segment, std::exchange(from, at), at);
    layers_.blendNext(firstPixel_ + segment.pixel, image_[segment.pixel]);
  }
  integrate(segment, from, 1);
}

/// For a `fraction` of a segment, which crosses these rows and has that optical `depth`.
float RayShader::stepsFor(const RaySegment& segment, const RowSpan& rows, float fraction,
                          float depth) const {
  // A sample's optical depth times its length stays below one in so many. That limits the error of
  // taking it as uniform where another volume overlaps it.
  constexpr float kSampleAccuracy = 4000;
  const float length = fraction * segment.length;
  float square = length * static_cast<float>(rows.last - rows.first) * shading_.table.stepFactor;
  if (samples_ != nullptr && rows.last > rows.first)
    square = std::max(square, kSampleAccuracy * depth * length);
  float change = 0;
  if (shading_.colourTable) {
    const RowGrid& grid = shading_.colourTable->grid;
    const int crossed =
        grid.rowAt(segment.colour[0] + segment.colourRise[0]) - grid.rowAt(segment.colour[0]);
    change = static_cast<float>(std::abs(crossed)) / static_cast<float>(grid.rowCount);
  } else if (shading_.hasColours) {
    change = largestPart(segment.colourRise);
  }
  if (shading_.lighting) {
    const float rise = largestPart(segment.gradientRise);
    const float size = largestPart(segment.gradient + 0.5F * segment.gradientRise);
    change = std::max(change, rise > 0 ? rise / std::max(rise, size) : 0);
  }
  const float byChange = kStepsPerChange * fraction * change;
  square = std::max(square, byChange * byChange);
  return square > 1 ? std::min(kMostSteps, std::ceil(std::sqrt(square))) : 1;
}

/// Blends the part of a segment between two fractions of its length.
void RayShader::integrate(const RaySegment& segment, float from, float to) {
  const auto rowsBetween = [&](float start, float end) {
    return RowSpan(shading_.table.grid, segment.value + start * segment.valueRise,
                   segment.value + end * segment.valueRise);
  };
  const RowSpan rows = rowsBetween(from, to);
  const Wide whole = (to - from) * segment.length * shading_.table.meanOver(rows);
  if (!(whole[3] > 0)) return;
  const float steps = stepsFor(segment, rows, to - from, whole[3]);
  const float stride = (to - from) / steps;
  for (int step = 0; step < static_cast<int>(steps); ++step) {
    const float start = from + static_cast<float>(step) * stride;
    const float end = start + stride;
    Wide light = steps == 1
                     ? whole
                     : stride * segment.length * shading_.table.meanOver(rowsBetween(start, end));
    if (!(light[3] > 0)) continue;
    light = coloured(light, segment, start, end);
    if (shading_.lighting) light = lit(light, segment, start + stride / 2);
    blendUnder(image_[segment.pixel], opacityPerDepth(light[3]) * light);
    if (samples_ != nullptr)
      samples_->push_back({segment.pixel,
                           shading_.unitLength * (segment.depth + start * segment.depthRise),
                           shading_.unitLength * (segment.depth + end * segment.depthRise),
                           std::bit_cast<Light>(light)});
  }
}

Wide RayShader::coloured(Wide light, const RaySegment& segment, float from, float to) const {
  if (patchColour_) return light[3] * *patchColour_;
  if (!shading_.hasColours) return light;
  const Wide start = segment.colour + from * segment.colourRise;
  const Wide end = segment.colour + to * segment.colourRise;
  Wide colour = shading_.colourTable ? shading_.colourTable->meanBetween(start[0], end[0])
                                     : 0.5F * (start + end);
  colour[3] = 1;
  return light[3] * colour;
}

/// Where the gradient vanishes, the light keeps its colour.
Wide RayShader::lit(Wide light, const RaySegment& segment, float at) const {
  const Lighting& lighting = *shading_.lighting;
  const Wide gradient = segment.gradient + at * segment.gradientRise;
  const float size = largestPart(gradient);
  if (!std::isnormal(size)) return light;
  Vec3f normal = vectorOf(1 / size * gradient);
  normal = 1 / length(normal) * normal;
  Wide diffuse{};
  for (const auto& [direction, colour] : lighting.lamps)
    diffuse += std::abs(dot(normal, direction)) * wide(colour);
  Wide result = light * (lighting.ambient + lighting.diffuse * diffuse);
  if (lighting.specular > 0) {
    const Vec3f back{-segment.slope[0], -segment.slope[1], 1};
    const Vec3f mirrored = 1 / length(back) * (2 * dot(normal, back) * normal - back);
    for (const auto& [direction, colour] : lighting.lamps) {
      if (const float cosine = dot(mirrored, direction); cosine > 0)
        result +=
            light[3] * lighting.specular * std::pow(cosine, lighting.specularPower) * wide(colour);
    }
  }
  result[3] = light[3];
  return result;
}

// The value is linear along a segment, so its extreme is at one end.
void RayShader::keepExtreme(const RaySegment& segment) {
  const float sign = shading_.blendMode == BlendMode::Maximum ? 1 : -1;
  const float at = sign * segment.valueRise > 0 ? 1 : 0;
  const float value = segment.value + at * segment.valueRise;
  Extreme& extreme = extremes_[segment.pixel];
  if (!(sign * value > extreme.value)) return;
  const Wide row = wide(shading_.table.entries[shading_.table.grid.rowAt(value)].row);
  extreme = {sign * value,
             std::bit_cast<Light>(coloured(1 / std::max(1.0F, row[3]) * row, segment, at, at))};
}

void RayShader::finish() { std::ranges::transform(extremes_, image_.begin(), &Extreme::light); }

}  // namespace tetrascope
