#pragma once

class vtkRenderer;

namespace tetrascope {

/// The pixels of a frame for each of the view's. That exceeds 1 in a magnified screenshot, where
/// lines and points must grow with the picture.
class Magnification {
 public:
  /// Call this in every frame.
  double measure(vtkRenderer& renderer);

 private:
  int heightOnScreen_ = 0;  ///< The viewport's, in the last frame that was no screenshot.
};

}  // namespace tetrascope
