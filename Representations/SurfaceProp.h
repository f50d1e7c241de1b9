#pragma once

#include <vtkNew.h>

#include "Core/Rendering/Surfaces/SurfaceScene.h"
#include "Representations/MultiresolutionProp.h"

class vtkActor;
class vtkPolyDataMapper;

namespace tetrascope {

/// The surfaces of a volume in a renderer. For each frame a SurfaceScene selects a cut and extracts
/// them, and an ordinary actor draws them, so they are lit and blended like any others.
class SurfaceProp : public MultiresolutionProp {
 public:
  static SurfaceProp* New();
  vtkTypeMacro(SurfaceProp, MultiresolutionProp);

  vtkNew<vtkActor> actor;
  vtkNew<vtkPolyDataMapper> mapper;

  ChosenCut chooseFor(const View& view) override;
  int RenderOpaqueGeometry(vtkViewport* viewport) override;
  vtkTypeBool HasTranslucentPolygonalGeometry() override;
  int RenderTranslucentPolygonalGeometry(vtkViewport* viewport) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;

 private:
  SurfaceProp();
  ~SurfaceProp() override;

  SurfaceContent contentOfSettings();
  bool updateScene();
  SurfaceGoal surfaceGoalFor(FrameKind kind) const;
  void draw(vtkRenderer& renderer);
  void show(const std::shared_ptr<const SurfaceMesh>& mesh);

  std::unique_ptr<SurfaceScene> scene_;
  std::shared_ptr<const void> sceneSource_;
  std::weak_ptr<const SurfaceMesh> shown_;
  bool wasMirrored_ = false;
  bool isReady_ = false;  ///< The actor holds the present frame.
  /// How fast the last preview of new levels was made and drawn.
  double cellsPerSecond_ = 3e6;
};

}  // namespace tetrascope
