#pragma once

#include "Core/Rendering/SurfaceLayers.h"

namespace tetrascope {

/// A stretch of a ray over which one volume counts as uniform.
struct RaySample {
  Index pixel;  ///< Within its band.
  float front;  ///< The depths of its ends, in the world's units.
  float back;
  Light light;  ///< The integrals of the emission and the extinction.
};

/// Composites volumes that may overlap, as in deep compositing: where their samples share a stretch
/// of a ray, their emissions and extinctions add up. `volumes` holds each one's samples, which for
/// every pixel must come from front to back. `image` is a band that begins at `firstPixel`.
void mixVolumes(std::span<const std::vector<RaySample>> volumes, LayerBlender& layers,
                Index firstPixel, std::span<Light> image);

}  // namespace tetrascope
