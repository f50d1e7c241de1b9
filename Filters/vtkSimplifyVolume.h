#pragma once

#include "vtkVolumeSimplifier.h"

namespace tetrascope {
class SteadySteering;
}

/// Simplifies a volume mesh by quadric edge collapses.
class TETRASCOPEFILTERS_EXPORT vtkSimplifyVolume : public vtkVolumeSimplifier {
 public:
  static vtkSimplifyVolume* New();
  vtkTypeMacro(vtkSimplifyVolume, vtkVolumeSimplifier);

  vtkSetMacro(TargetNumberOfCells, int);
  vtkSetMacro(MaximumVolumeChange, double);
  vtkSetClampMacro(Placement, int, 0, 1);
  vtkSetClampMacro(Order, int, 0, 1);
  vtkSetMacro(PreventSelfIntersection, bool);
  vtkSetMacro(FeatureAngle, double);
  vtkSetMacro(BoundaryWeight, double);
  vtkSetMacro(FeatureWeight, double);
  vtkSetMacro(DistributionWeight, double);
  vtkSetMacro(MemoryLimit, int);
  vtkSetMacro(FitsCellValues, bool);
  vtkSetMacro(OneMeshForAllSteps, bool);

 protected:
  vtkSimplifyVolume();
  ~vtkSimplifyVolume() override;

  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  int TargetNumberOfCells = 0;
  double MaximumVolumeChange = 0.001;
  int Placement = 0;
  int Order = 0;
  bool PreventSelfIntersection = true;
  double FeatureAngle = 30;
  double BoundaryWeight = 1;
  double FeatureWeight = 1;
  double DistributionWeight = 1;
  int MemoryLimit = 0;
  bool FitsCellValues = false;
  bool OneMeshForAllSteps = false;
  std::unique_ptr<tetrascope::SteadySteering> Steering;  ///< Null unless that is on.
  bool IsSampling = false;        ///< The present update goes on with another step.
  vtkMTimeType SteeringTime = 0;  ///< The last edit of the pipeline before it was gathered.
};
