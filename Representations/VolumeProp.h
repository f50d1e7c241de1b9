#pragma once

#include <vtkProp3D.h>

#include "Core/Rendering/FramePacer.h"
#include "Representations/SceneCache.h"
#include "Representations/VolumePainter.h"
#include "Representations/VolumeSource.h"

namespace tetrascope {

/// Draws a volume in a renderer's volume pass. Each frame selects a cut for the camera
/// (VolumeScene) and paints it (VolumePainter). It also decides when a plain mesh gets a hierarchy.
class VolumeProp : public vtkProp3D {
 public:
  static VolumeProp* New();
  vtkTypeMacro(VolumeProp, vtkProp3D);

  VolumeSettings settings;
  PlacedVolume placed;

  struct LastFrame {
    std::size_t tetrahedra = 0;
    double estimatedError = 0;
    std::size_t cacheBytes = 0;
  } lastFrame;

  VolumeSource::Transform toWorld();

  int RenderVolumetricGeometry(vtkViewport* viewport) override;
  int RenderOverlay(vtkViewport* viewport) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;
  using vtkProp3D::GetBounds;
  double* GetBounds() override;

 private:
  bool isEmpty() const { return !placed.volume || placed.volume->cellCount() == 0; }
  bool isBeingPeeled();
  int render(vtkViewport* viewport);
  void draw(vtkRenderer& renderer);
  void considerHierarchy(FrameKind kind, bool isOnScreen);
  ViewGoal goalFor(FrameKind kind) const;
  void noteIfOverBudget(std::size_t cells);

  SceneCache scenes_;
  VolumePainter painter_;
  FramePacer pacer_;
  std::string lastError_;
  bool wasOverBudget_ = false;
  bool postponed_ = false;  ///< This frame is drawn in the overlay pass.
};

}  // namespace tetrascope
