#pragma once

#include <vtkPVDataRepresentation.h>

#include <memory>
#include <string>

#include "TetrascopeRepresentationsModule.h"

class vtkPiecewiseFunction;
class vtkScalarsToColors;

/// The representation "Multiresolution Volume". A VolumeSource reads its input, and a VolumeProp
/// draws that where it is. A server that cannot draw sends its client a ClientCut instead.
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
  void SetInteractiveFrameRate(double framesPerSecond);
  void SetRasterizer(int rasterizer);
  void SetCacheSize(int megabytes);
  void SetSilhouettes(bool show);
  void SetSilhouetteColor(double red, double green, double blue);
  void SetShowPatches(bool show);
  void SetFreezeView(bool freeze);

  void SetPosition(double x, double y, double z);
  void SetOrientation(double x, double y, double z);
  void SetScale(double x, double y, double z);
  void SetOrigin(double x, double y, double z);

  /// vtkSMMultiresolutionVolumeProxy uses these three. The first tells whether the client draws a
  /// cut from its server. The second gives the client's camera as text, which the third takes on
  /// the server. That returns whether another cut must be sent.
  bool DrawsOnClient();
  std::string DescribeView();
  bool FollowView(const char* description);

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
  void WritePiece(vtkDataObject& input);
  void ReceiveCut(vtkDataObject* cut);
  void RequireRenderingAtData(vtkInformation* inInfo, vtkInformation* outInfo);

  struct State;
  std::unique_ptr<State> Parts;
};
