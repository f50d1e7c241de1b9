#pragma once

#include <vtkWeakPointer.h>

#include "Representations/Magnification.h"
#include "Representations/MultiresolutionProp.h"
#include "Representations/VolumePainter.h"

namespace tetrascope {

class VolumeCompositor;

/// A volume in a renderer. For each frame it selects a cut for the camera (VolumeScene). The
/// renderer's VolumeCompositor paints that, along with all else that is translucent.
class VolumeProp : public MultiresolutionProp {
 public:
  static VolumeProp* New();
  vtkTypeMacro(VolumeProp, MultiresolutionProp);

  vtkWeakPointer<VolumeCompositor> compositor;
  VolumePainter painter;

  /// This frame's drawing, or nothing if there is none or it fails.
  std::optional<Drawing> prepare(vtkRenderer& renderer);

  /// Call this once that has been painted. `seconds` is empty if the last order was reused.
  void finish(const Drawing& drawing, std::optional<double> seconds);

  ChosenCut chooseFor(const View& view) override;
  int RenderVolumetricGeometry(vtkViewport* viewport) override;
  int RenderOverlay(vtkViewport* viewport) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;

 private:
  bool isBeingPeeled();
  int render(vtkViewport* viewport);
  VolumeScene& updateScene();

  GeometryCache geometry_;
  Magnification magnification_;
  std::unique_ptr<VolumeScene> scene_;
  std::shared_ptr<const void> sceneSource_;
  bool postponed_ = false;  ///< This frame is drawn in the overlay pass.
};

}  // namespace tetrascope
