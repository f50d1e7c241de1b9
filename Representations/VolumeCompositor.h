#pragma once

#include <vtkCuller.h>
#include <vtkSmartPointer.h>

#include "Representations/AccumulationBuffer.h"
#include "Representations/Drawing.h"
#include "Representations/LayerPeeler.h"

namespace tetrascope {

class VolumeProp;

/// Paints all of a renderer's VolumeProps and all its translucent surfaces, lines and points
/// together, so that each lies rightly within the others.
///
/// The renderer's own depth peeling would have every cell drawn for each layer, and one volume over
/// the other. So in a frame that has such a volume, this takes the translucent props off the
/// renderer's list, which a culler may do. It peels them itself, in the volume pass.
class VolumeCompositor : public vtkCuller {
 public:
  static VolumeCompositor* New();
  vtkTypeMacro(VolumeCompositor, vtkCuller);

  /// The renderer's compositor, which is added to it on the first call.
  static VolumeCompositor& of(vtkRenderer& renderer);

  double Cull(vtkRenderer* renderer, vtkProp** props, int& count, int& hasTimes) override;

  /// Paints everything if `volume` is the frame's first, and returns whether it has.
  bool renderFor(VolumeProp& volume, vtkRenderer& renderer);

  void releaseGraphicsResources(vtkWindow* window);

 private:
  struct Job {
    VolumeProp* prop;
    Drawing drawing;
  };

  void paint(vtkRenderer& renderer, std::span<Job> jobs, std::span<vtkProp*> translucent);
  void projectOnProcessor(std::span<const Job> jobs);
  void projectWithOpenGL(vtkOpenGLRenderWindow& window, std::span<const Job> jobs);

  std::vector<VolumeProp*> volumes_;  ///< Those of the present frame, as are the next two.
  std::vector<vtkProp*> translucent_;
  std::vector<vtkSmartPointer<vtkProp>> standIns_;

  AccumulationBuffer buffer_;
  vtkNew<LayerPeeler> peeler_;
  std::vector<SurfaceLayer> layers_;
  std::vector<Light> image_;               ///< The processor's last.
  std::vector<VolumeProp*> imageVolumes_;  ///< All that it shows, or none if it has layers.
  std::string lastError_;
};

}  // namespace tetrascope
