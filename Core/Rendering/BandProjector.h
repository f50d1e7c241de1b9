#pragma once

#include "Core/Rendering/SoftwareProjector.h"

namespace tetrascope {

/// Rasterizes and shades the cells of one band into `image`, which has only that band's rows.
/// `samples` is as for a RayShader.
void projectBand(const ProjectedVolume& volume, const Band& band, LayerBlender& layers,
                 std::span<Light> image, std::vector<RaySample>* samples);

}  // namespace tetrascope
