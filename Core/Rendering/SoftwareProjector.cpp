#include "Core/Rendering/SoftwareProjector.h"

#include <map>

#include "Core/Base/Parallel.h"
#include "Core/Rendering/BandProjector.h"

namespace tetrascope {
namespace {

Index firstPixelOf(const Band& band, const View& view) { return band.firstRow * view.width; }

std::span<Light> rowsOf(const Band& band, const View& view, std::span<Light> image) {
  return image.subspan(firstPixelOf(band, view),
                       std::size_t{1} * (band.endRow - band.firstRow) * view.width);
}

void projectAndMix(std::span<const ProjectedVolume> volumes, LayerBlender& layers,
                   std::span<Light> image) {
  using Share = std::pair<const ProjectedVolume*, const Band*>;
  std::map<int, std::vector<Share>> byFirstRow;
  for (const ProjectedVolume& volume : volumes) {
    for (const Band& band : volume.order.bands)
      byFirstRow[band.firstRow].emplace_back(&volume, &band);
  }
  const View& view = volumes[0].rays.view;
  parallelTasks(byFirstRow.size(), [&](std::size_t i) {
    const std::vector<Share>& shares = std::next(byFirstRow.begin(), i)->second;
    const Band& first = *shares[0].second;
    const std::span<Light> rows = rowsOf(first, view, image);
    if (shares.size() == 1) return projectBand(*shares[0].first, first, layers, rows, nullptr);
    std::vector<std::vector<RaySample>> samples;
    for (const auto& [volume, band] : shares) {
      projectBand(*volume, *band, layers, rows, &samples.emplace_back());
      std::ranges::fill(rows, Light{});
    }
    mixVolumes(samples, layers, firstPixelOf(first, view), rows);
  });
}

}  // namespace

void projectCells(std::span<const ProjectedVolume> volumes, std::span<const SurfaceLayer> layers,
                  std::vector<Light>& image) {
  image.assign(volumes[0].rays.ends.size(), Light{});
  LayerBlender blender(layers, image.size());
  projectAndMix(volumes, blender, image);
  if (blender.hasLayers())
    parallelEach(image.size(), [&](std::size_t pixel) {
      blender.blendRest(static_cast<Index>(pixel), image[pixel]);
    });
}

}  // namespace tetrascope
