#pragma once

#include "Core/Rendering/RayShader.h"
#include "Core/Rendering/VisibilitySort.h"

// Cell projection on the processor, for machines whose OpenGL is itself software, and for volumes
// that overlap. It computes what the shaders CellVS.glsl and CellFS.glsl do, several times as fast
// as llvmpipe runs them: it needs no triangles, and shades only the pixels that a cell covers.
namespace tetrascope {

/// The rays of one frame, in the scene's UnitFrame. Images are stored row by row from the bottom.
struct Rays {
  View view;
  /// A ray's sideways step per unit of depth is (s0 * x + s2, s1 * y + s3) at the pixel (x, y),
  /// counted from the image's centre.
  std::array<double, 4> slope{};
  std::vector<std::array<float, 2>> ends{};  ///< For each pixel, the depths of its start and end.

  bool operator==(const Rays&) const = default;
};

/// One volume of a picture.
struct ProjectedVolume {
  const DrawList& list;
  const CellOrder& order;
  const Rays& rays;
  VolumeShading shading;
  /// If set, it gives each cell a place on the colour wheel instead of its colour.
  std::function<float(Index)> hueOf;
};

/// Draws volumes and the layers of translucent surfaces among them into `image`, on all cores.
/// Several volumes must have been sorted with `sortInEqualBands`. An intensity projection must come
/// alone.
void projectCells(std::span<const ProjectedVolume> volumes, std::span<const SurfaceLayer> layers,
                  std::vector<Light>& image);

}  // namespace tetrascope
