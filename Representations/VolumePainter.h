#pragma once

#include "Representations/CellProjector.h"
#include "Representations/LinePainter.h"

namespace tetrascope {

/// Sorts one volume's cells, and projects them. While the camera and the cells rest, it reuses the
/// order. All functions but the first take the drawing that was sorted last, and those with a
/// `target` must be called while that renders.
class VolumePainter {
 public:
  /// How the cells will be projected.
  enum class Purpose { OpenGL, Processor, Mixing };

  /// Returns false if the last order still holds.
  bool sort(const Drawing& drawing, Purpose purpose);

  const std::shared_ptr<const CellOrder>& order() const { return order_; }
  std::size_t cellsInView() const { return order_->cellsInView; }

  /// The input of `projectCells`, which holds until the next call. Sets `hasChanged` if it would
  /// give another image than the last one did.
  ProjectedVolume forProcessor(const Drawing& drawing, AccumulationBuffer& target,
                               bool& hasChanged);

  /// Blends the part of the volume between two layers under the target. A null layer sets no limit.
  void project(vtkOpenGLRenderWindow& window, const Drawing& drawing, AccumulationBuffer& target,
               vtkTextureObject* frontDepths, vtkTextureObject* backDepths);

  void drawSilhouettes(vtkOpenGLRenderWindow& window, const Drawing& drawing,
                       AccumulationBuffer& target);
  void releaseGraphicsResources(vtkWindow* window);

 private:
  CellProjector projector_;
  LinePainter lines_;

  std::shared_ptr<const CellOrder> order_;  ///< For the next three.
  std::weak_ptr<const DrawList> sortedList_;
  View sortedView_;
  Purpose purpose_ = Purpose::OpenGL;

  Rays rays_;
  Rays spareRays_;
  std::weak_ptr<const CellOrder> imageOrder_;  ///< What the processor has had with `rays_`.
  std::pair<Lighting, bool> imageLook_;
};

}  // namespace tetrascope
