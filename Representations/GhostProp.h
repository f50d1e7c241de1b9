#pragma once

#include <vtkActor.h>
#include <vtkRenderer.h>
#include <vtkWeakPointer.h>

#include "Representations/GhostedLinesMapper.h"

namespace tetrascope {

/// Has a mapper draw its ghosts at the right time in a frame.
///
/// The view's pass for translucent geometry may draw everything several times, to peel its layers.
/// Ghosts do not need that among themselves, so they join it only if something else is translucent.
class GhostProp : public vtkProp {
 public:
  static GhostProp* New();
  vtkTypeMacro(GhostProp, vtkProp);

  vtkWeakPointer<GhostedLinesMapper> mapper;
  vtkWeakPointer<vtkActor> actor;
  vtkWeakPointer<vtkRenderer> renderer;

  vtkTypeBool HasTranslucentPolygonalGeometry() override;
  int RenderTranslucentPolygonalGeometry(vtkViewport* viewport) override;
  int RenderOverlay(vtkViewport* viewport) override;

 private:
  bool isShown();
  bool meetsTranslucency();
};

}  // namespace tetrascope
