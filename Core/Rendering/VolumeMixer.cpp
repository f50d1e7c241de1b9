#include "Core/Rendering/VolumeMixer.h"

#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// What is left of one volume along a ray.
struct Cursor {
  const RaySample* samples;
  std::span<const Index> waiting;
  float front = 0;  ///< These three describe the rest of the present sample.
  float back = 0;
  Wide light{};

  bool advance() {
    if (waiting.empty()) return false;
    const RaySample& sample = samples[waiting.front()];
    waiting = waiting.subspan(1);
    front = sample.front;
    back = std::max(sample.front, sample.back);
    light = wide(sample.light);
    return true;
  }
};

/// Sweeps along a ray, from each end of a sample or each layer to the next.
void mixAlongRay(std::vector<Cursor>& cursors, LayerBlender& layers, Index pixel, Light& light) {
  while (!cursors.empty() && light[3] < 1 - kMinTransmittance) {
    const float start = std::ranges::min_element(cursors, {}, &Cursor::front)->front;
    while (layers.nextDepth(pixel) <= start) layers.blendNext(pixel, light);
    float end = layers.nextDepth(pixel);
    for (const Cursor& cursor : cursors)
      end = std::min(end, cursor.front > start ? cursor.front : cursor.back);
    Wide sum{};
    for (std::size_t i = cursors.size(); i-- > 0;) {
      Cursor& cursor = cursors[i];
      if (cursor.front > start) continue;
      if (cursor.back > end) {
        const Wide part = (end - start) / (cursor.back - start) * cursor.light;
        sum += part;
        cursor.light -= part;
        cursor.front = end;
        continue;
      }
      sum += cursor.light;
      if (cursor.advance()) continue;
      cursor = cursors.back();
      cursors.pop_back();
    }
    blendUnder(light, opacityPerDepth(sum[3]) * sum);
  }
}

}  // namespace

void mixVolumes(std::span<const std::vector<RaySample>> volumes, LayerBlender& layers,
                Index firstPixel, std::span<Light> image) {
  std::vector<Groups> byPixel;
  for (const std::vector<RaySample>& samples : volumes)
    byPixel.push_back(
        groupIndices(samples.size(), image.size(), [&](Index i) { return samples[i].pixel; }));
  std::vector<Cursor> cursors;
  for (Index pixel = 0; pixel < image.size(); ++pixel) {
    cursors.clear();
    for (std::size_t i = 0; i < volumes.size(); ++i) {
      if (Cursor cursor{volumes[i].data(), byPixel[i][pixel]}; cursor.advance())
        cursors.push_back(cursor);
    }
    mixAlongRay(cursors, layers, firstPixel + pixel, image[pixel]);
  }
}

}  // namespace tetrascope
