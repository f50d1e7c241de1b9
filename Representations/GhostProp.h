#pragma once

#include <vtkActor.h>
#include <vtkRenderer.h>
#include <vtkWeakPointer.h>

#include "Representations/GhostedLinesMapper.h"

namespace tetrascope {

/// A prop that has a GhostedLinesMapper draw its ghosts, the faint unselected lines, at the right
/// time in a frame.
///
/// The view's translucent pass may draw everything several times, for depth peeling. Ghosts need no
/// order among themselves, so they join that pass only if there is a volume or something else
/// translucent. Otherwise they are drawn once, in the overlay pass.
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
