#pragma once

#include "Representations/CellProjector.h"
#include "Representations/LinePainter.h"
#include "Representations/VolumeSettings.h"

namespace tetrascope {

/// Sorts a frame's cells, projects them and composites them into the window. While the camera and
/// the cells rest, it reuses the order, and on the processor also the image.
class VolumePainter {
 public:
  struct Report {
    std::size_t cellsInView = 0;
    /// The time that sorting and drawing took, or nothing if the order was reused.
    std::optional<double> seconds;
  };

  Report paint(vtkOpenGLRenderWindow& window, const Camera& camera, const Drawing& drawing,
               Rasterizer rasterizer);
  void releaseGraphicsResources(vtkWindow* window);

 private:
  void projectOnProcessor(const Camera& camera, const Drawing& drawing);

  AccumulationBuffer buffer_;
  CellProjector projector_;
  LinePainter lines_;

  std::shared_ptr<const CellOrder> order_;  ///< For the next two.
  std::weak_ptr<const DrawList> sortedList_;
  View sortedView_;

  std::vector<Light> image_;  ///< The processor's last, which was made from the next three.
  std::weak_ptr<const CellOrder> imageOrder_;
  Rays imageRays_;
  bool imageShowsPatches_ = false;
  Rays rays_;
};

}  // namespace tetrascope
