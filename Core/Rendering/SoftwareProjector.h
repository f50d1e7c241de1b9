#pragma once

#include "Core/Rendering/VisibilitySort.h"

// Cell projection on the processor, for machines whose OpenGL is itself software. It computes what
// the shaders CellVS.glsl and CellFS.glsl do, several times as fast as llvmpipe runs them: it needs
// no triangles, and shades only the pixels that a cell covers.
namespace tetrascope {

/// A pixel that lets less of the light behind it through counts as opaque. That is half a step of
/// an 8-bit colour.
inline constexpr float kMinTransmittance = 1.0F / 512;

/// The rays of one frame, in the scene's UnitFrame. Images are stored row by row from the bottom.
struct Rays {
  View view;
  /// A ray's sideways step per unit of depth is (s0 * x + s2, s1 * y + s3) at the pixel (x, y),
  /// counted from the image's centre.
  std::array<double, 4> slope{};
  std::vector<std::array<float, 2>> ends{};  ///< For each pixel, the depths of its start and end.

  bool operator==(const Rays&) const = default;
};

/// Red, green and blue, premultiplied by the opacity, and then that.
using Light = std::array<float, 4>;

/// Draws the cells of a list into `image`, from front to back, on all cores. The table's
/// extinctions are multiplied by `unitLength`, which is the length of the frame's unit in the
/// table's. If `hueOf` is set, it gives each cell a place on the colour wheel instead of its
/// colour.
void projectCells(const DrawList& list, const CellOrder& order, const PreintegrationTable& table,
                  double unitLength, const Rays& rays, const std::function<float(Index)>& hueOf,
                  std::vector<Light>& image);

}  // namespace tetrascope
