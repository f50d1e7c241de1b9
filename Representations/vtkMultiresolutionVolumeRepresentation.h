#pragma once

#include <vtkPVDataRepresentation.h>

#include <memory>

#include "TetrascopeRepresentationsModule.h"

class vtkPiecewiseFunction;
class vtkScalarsToColors;

/// The representation "Multiresolution Volume"; see VolumeProp. It draws the hierarchy that its
/// input carries, or builds one, without error bounds, if there is none.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkMultiresolutionVolumeRepresentation
    : public vtkPVDataRepresentation {
 public:
  static vtkMultiresolutionVolumeRepresentation* New();
  vtkTypeMacro(vtkMultiresolutionVolumeRepresentation, vtkPVDataRepresentation);

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                         vtkInformation* outInfo) override;
  void SetVisibility(bool visible) override;

  void SetLookupTable(vtkScalarsToColors* colours);
  void SetScalarOpacityFunction(vtkPiecewiseFunction* opacities);
  void SetScalarOpacityUnitDistance(double distance);
  void SetDiffuseColor(double red, double green, double blue);

  void SetErrorTolerance(double tolerance);
  void SetTetrahedronBudget(int budget);
  void SetInteractiveBudget(int budget);
  void SetCacheSize(int megabytes);
  void SetSilhouettes(bool show);
  void SetSilhouetteColor(double red, double green, double blue);
  void SetShowPatches(bool show);
  void SetFreezeView(bool freeze);

  void SetPosition(double x, double y, double z);
  void SetOrientation(double x, double y, double z);
  void SetScale(double x, double y, double z);
  void SetOrigin(double x, double y, double z);

  /// Statistics of the last frame. The error is in 8-bit colour steps, and the cache in megabytes.
  int GetTetrahedraDrawn();
  double GetEstimatedError();
  double GetCacheInUse();

 protected:
  vtkMultiresolutionVolumeRepresentation();
  ~vtkMultiresolutionVolumeRepresentation() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;

 private:
  struct State;
  std::unique_ptr<State> Parts;
};
