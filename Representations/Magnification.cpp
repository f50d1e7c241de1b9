#include "Representations/Magnification.h"

#include <vtkRenderWindow.h>
#include <vtkRenderer.h>

#include <algorithm>

namespace tetrascope {

// A large screenshot is made of tiles, for which ParaView may first shrink the view. It turns the
// swapping of buffers off meanwhile.
double Magnification::measure(vtkRenderer& renderer) {
  vtkRenderWindow& window = *renderer.GetRenderWindow();
  const int tiles = std::max(window.GetTileScale()[0], window.GetTileScale()[1]);
  const int height = renderer.GetSize()[1];
  if (window.GetSwapBuffers() != 0) heightOnScreen_ = height / window.GetTileScale()[1];
  return heightOnScreen_ > 0 ? std::clamp<double>(1.0 * height / heightOnScreen_, 1, tiles) : tiles;
}

}  // namespace tetrascope
