#pragma once

#include <vtkPiecewiseFunction.h>
#include <vtkProp3D.h>
#include <vtkScalarsToColors.h>
#include <vtkSmartPointer.h>

#include <optional>
#include <tuple>

#include "Bridge/Pipeline/Guard.h"
#include "Representations/CellProjector.h"

namespace tetrascope {

/// Draws a hierarchy in a renderer's volume pass. Each frame selects a cut for the camera
/// (VolumeScene), sorts its cells (`sortBackToFront`) and projects them (CellProjector).
class VolumeProp : public vtkProp3D {
 public:
  static VolumeProp* New();
  vtkTypeMacro(VolumeProp, vtkProp3D);

  /// The representation's properties, which every frame reads anew.
  struct Settings {
    std::shared_ptr<const Hierarchy> hierarchy;
    std::optional<ArrayChoice> array;  ///< With none, the volume is uniform.
    vtkSmartPointer<vtkScalarsToColors> colours;
    vtkSmartPointer<vtkPiecewiseFunction> opacities;
    std::array<double, 3> solidColour{1, 1, 1};
    double unitDistance = 1;
    double errorTolerance = 0;  ///< See `ViewGoal::tolerance`.
    int stillBudget = 0;        ///< In cells, as is `interactiveBudget`.
    int interactiveBudget = 0;
    int cacheMegabytes = 0;
    bool silhouettes = false;
    std::array<double, 3> silhouetteColour{1, 1, 1};
    bool showPatches = false;
    bool freezeView = false;  ///< Keep selecting the cut for the last camera.
  } settings;

  struct LastFrame {
    std::size_t tetrahedra = 0;
    double estimatedError = 0;
    std::size_t cacheBytes = 0;
  } lastFrame;

  /// Divides space among `ranks`, evenly by the original's cells, and restricts drawing to the part
  /// of `rank`. Returns that part's bounds in world coordinates, or nothing if there is nothing to
  /// draw. All ranks compute the same division without communicating.
  std::optional<Box> claimClipRegion(Index rank, Index ranks);

  int RenderVolumetricGeometry(vtkViewport* viewport) override;
  int RenderOverlay(vtkViewport* viewport) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;
  using vtkProp3D::GetBounds;
  double* GetBounds() override;

 private:
  using TableKey = std::tuple<vtkMTimeType, vtkMTimeType, double, std::array<double, 3>>;

  bool isBeingPeeled();
  int render(vtkViewport* viewport);
  void draw(vtkRenderer& renderer);
  void updateScene();
  Vec3 inWorld(const Vec3& point);
  Box worldBox();

  std::optional<VolumeScene> scene_;
  std::shared_ptr<const PreintegrationTable> table_;
  TableKey tableKey_;
  RankClipRegion clipRegion_;
  std::optional<View> cutView_;  ///< The camera that the cut is selected for.
  CellProjector projector_;
  std::string lastError_;
  bool postponed_ = false;  ///< This frame is drawn in the overlay pass.
};

}  // namespace tetrascope
