#pragma once

#include <array>

#include "Core/Rendering/RankClipRegion.h"
#include "Core/Rendering/View.h"

class vtkMatrix4x4;
class vtkRenderer;

namespace tetrascope {

/// What drawing needs to know about a renderer's camera.
struct Camera {
  View view;
  std::array<int, 2> origin;  ///< The viewport's lower left corner in the window, in pixels.

  /// A ray's sideways step per unit of depth is (s0 * x + s2, s1 * y + s3) at the pixel (x, y),
  /// counted from the image's centre.
  std::array<double, 4> slope;

  /// The depth buffer's z stands for the depth (m0 * z + m1) / (m2 * z + m3).
  std::array<double, 4> depthMapping;

  /// Rays are clipped to this region, in the model's coordinates.
  RankClipRegion clipRegion;
};

/// The renderer's active camera, for a model with the given transform. The clip region is all
/// space.
Camera cameraOf(vtkRenderer& renderer, vtkMatrix4x4& modelToWorld);

}  // namespace tetrascope
