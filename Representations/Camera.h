#pragma once

#include <array>
#include <string>

#include "Core/Rendering/ConvexRegion.h"
#include "Core/Rendering/View.h"

class vtkMatrix4x4;
class vtkRenderer;

namespace tetrascope {

/// What drawing needs to know about a renderer's camera.
struct Camera {
  View view;
  std::array<int, 2> origin;  ///< The viewport's lower left corner in the window, in pixels.
  std::array<int, 2> size;    ///< The viewport's. The view has fewer pixels in a reduced frame.

  /// A ray's sideways step per unit of depth is (s0 * x + s2, s1 * y + s3) at the pixel (x, y),
  /// counted from the image's centre.
  std::array<double, 4> slope;

  /// The depth buffer's z stands for the depth (m0 * z + m1) / (m2 * z + m3).
  std::array<double, 4> depthMapping;

  /// Rays are clipped to this region, in the model's coordinates.
  ConvexRegion clipRegion;

  /// The viewport's corner and size.
  std::array<double, 4> viewport() const {
    return {1.0 * origin[0], 1.0 * origin[1], 1.0 * size[0], 1.0 * size[1]};
  }

  /// This camera, with a `fraction` of the viewport's columns and rows.
  Camera reduced(double fraction) const;
};

/// The renderer's active camera, for a model with the given transform. The clip region is all
/// space.
Camera cameraOf(vtkRenderer& renderer, vtkMatrix4x4& modelToWorld);

/// A view as text, for sending it to a server, and back. The near plane is left out, since the
/// client fits it to the data only when it draws.
std::string describe(const View& view);
View viewDescribedAs(const std::string& description);

}  // namespace tetrascope
