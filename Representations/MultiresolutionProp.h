#pragma once

#include <vtkProp3D.h>

#include "Core/Rendering/FramePacer.h"
#include "Representations/ArrayMapping.h"
#include "Representations/VolumeSource.h"

class vtkRenderer;

namespace tetrascope {

/// The base of the props that draw a view-dependent cut of a volume. It decides when a plain mesh
/// gets a hierarchy, and what each frame should achieve.
class MultiresolutionProp : public vtkProp3D {
 public:
  vtkAbstractTypeMacro(MultiresolutionProp, vtkProp3D);

  VolumeSettings settings;
  PlacedVolume placed;

  struct LastFrame {
    std::size_t simplices = 0;  ///< The tetrahedra or triangles that were drawn.
    double estimatedError = 0;
    std::size_t cacheBytes = 0;
    bool hasReachedBudget = false;
  } lastFrame;

  /// A whole cut, and the arrays that drawing it needs.
  struct ChosenCut {
    std::vector<Index> patches;
    std::vector<std::size_t> arrays;
    std::function<std::shared_ptr<const Patch>(Index)> load;
  };

  /// Selects a still frame's cut, for a client to draw.
  virtual ChosenCut chooseFor(const View& view) = 0;

  VolumeSource::Transform toWorld();
  using vtkProp3D::GetBounds;
  double* GetBounds() override;

 protected:
  bool isEmpty() const { return !placed.volume || placed.volume->cellCount() == 0; }

  /// Runs `work`, and returns whether it finished. An error that persists is reported once, not on
  /// every frame.
  bool reportingOnce(const std::function<void()>& work);

  /// Call this first in a frame. It tells which kind that is.
  FrameKind beginFrame(vtkRenderer& renderer);

  /// Whether a better frame can replace this one. Only the GUI's can, on the screen.
  static bool canBeRefined(vtkRenderer& renderer);

  /// The hierarchy or the plain mesh, for telling when a scene is outdated.
  std::shared_ptr<const void> source() const;

  /// The camera that cuts are selected for: `view`, unless the settings have frozen an earlier one.
  const View& viewForCut(const View& view);

  ViewGoal goalFor(FrameKind kind) const;
  std::size_t cacheBytes() const;

  /// Records the time of a frame whose cut had so many cells.
  void recordFrame(FrameKind kind, std::size_t cells, std::optional<double> seconds);

  ArrayMapping mapping_;
  FramePacer pacer_;

 private:
  std::optional<View> cutView_;
  std::string lastError_;
  bool wasOverBudget_ = false;
};

}  // namespace tetrascope
