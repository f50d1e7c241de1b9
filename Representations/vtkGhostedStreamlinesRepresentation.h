#pragma once

#include <vtkSmartPointer.h>

#include "vtkShaderMapperRepresentation.h"

namespace tetrascope {
class GhostProp;
}

/// The representation "Ghosted Streamlines"; see GhostedLinesMapper.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkGhostedStreamlinesRepresentation
    : public vtkShaderMapperRepresentation {
 public:
  static vtkGhostedStreamlinesRepresentation* New();
  vtkTypeMacro(vtkGhostedStreamlinesRepresentation, vtkShaderMapperRepresentation);

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                         vtkInformation* outInfo) override;

  void SetGhostColor(double red, double green, double blue);
  void SetGhostOpacity(double opacity);
  void SetHalo(int kind);
  void SetHaloColor(double red, double green, double blue);
  void SetHaloWidth(double pixels);
  void SetHaloSpeed(double speed);

 protected:
  vtkGhostedStreamlinesRepresentation();
  ~vtkGhostedStreamlinesRepresentation() override;

  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;

  /// Always true, since a change of GhostOpacity does not update the view.
  bool NeedsOrderedCompositing() override { return true; }

 private:
  vtkSmartPointer<tetrascope::GhostProp> Ghosts;
};
