#pragma once

#include <vtkPVDataRepresentation.h>

#include <memory>
#include <string>
#include <vector>

#include "TetrascopeRepresentationsModule.h"

class vtkImplicitFunction;
class vtkRenderer;
class vtkScalarsToColors;

namespace tetrascope {
class MultiresolutionProp;
struct VolumeSettings;
}  // namespace tetrascope

/// The base of "Multiresolution Volume" and "Multiresolution Surface". A VolumeSource reads the
/// input, and a MultiresolutionProp draws that where it is. A server that cannot draw sends its
/// client a ClientCut instead.
class TETRASCOPEREPRESENTATIONS_EXPORT vtkMultiresolutionRepresentation
    : public vtkPVDataRepresentation {
 public:
  vtkAbstractTypeMacro(vtkMultiresolutionRepresentation, vtkPVDataRepresentation);

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                         vtkInformation* outInfo) override;
  void SetVisibility(bool visible) override;

  void SetLookupTable(vtkScalarsToColors* colours);
  virtual void SetDiffuseColor(double red, double green, double blue);
  void SetMapScalars(bool maps);
  void SetClipFunction(vtkImplicitFunction* function);
  void SetActiveAssembly(const char* name);
  void AddBlockSelector(const char* selector);
  void RemoveAllBlockSelectors();

  void SetErrorTolerance(double tolerance);
  void SetTetrahedronBudget(int budget);
  void SetInteractiveBudget(int budget);
  void SetInteractiveFrameRate(double framesPerSecond);
  void SetCacheSize(int megabytes);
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

  /// Statistics of the last frame. The cache is in megabytes.
  int GetSimplicesDrawn();
  double GetEstimatedError();
  double GetCacheInUse();
  int GetBudgetReached();

 protected:
  /// Takes over the reference to the prop.
  explicit vtkMultiresolutionRepresentation(tetrascope::MultiresolutionProp* prop);
  ~vtkMultiresolutionRepresentation() override;

  tetrascope::VolumeSettings& Settings();
  tetrascope::MultiresolutionProp& Prop();

  /// Brings those settings up to date that follow other objects.
  virtual void UpdateSettings();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;

 private:
  std::vector<vtkMultiresolutionRepresentation*> VisibleSiblings();
  void WritePiece(vtkDataObject& input);
  void SetBoundsOfRank(vtkInformation* inInfo);
  void ReceiveCut(vtkDataObject* cut);
  void RequireRenderingAtData(vtkInformation* inInfo, vtkInformation* outInfo);

  struct State;
  std::unique_ptr<State> Parts;
};
