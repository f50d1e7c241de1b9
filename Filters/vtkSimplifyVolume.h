#pragma once

#include "vtkTetrascopeAlgorithm.h"

/// Simplifies a volume mesh by quadric edge collapses. Input array 0 names the regions.
class TETRASCOPEFILTERS_EXPORT vtkSimplifyVolume : public vtkTetrascopeAlgorithm {
 public:
  static vtkSimplifyVolume* New();
  vtkTypeMacro(vtkSimplifyVolume, vtkTetrascopeAlgorithm);

  vtkSetMacro(TargetReduction, double);
  vtkSetMacro(MaximumVolumeChange, double);
  vtkSetClampMacro(Placement, int, 0, 1);
  vtkSetClampMacro(Order, int, 0, 1);
  vtkSetMacro(PreventSelfIntersection, bool);
  vtkSetMacro(FeatureAngle, double);
  vtkSetMacro(BoundaryWeight, double);
  vtkSetMacro(FeatureWeight, double);
  vtkSetMacro(DistributionWeight, double);
  vtkSetMacro(MemoryLimit, int);
  vtkSetMacro(DetectRegions, bool);
  vtkSetMacro(KeepBoundaryPatches, bool);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  MpiMode GetMpiMode() override { return MpiMode::Distributed; }
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override {
    return NewOutputLike(input);
  }

 private:
  bool DetectRegions = true;
  bool KeepBoundaryPatches = true;
  double TargetReduction = 0.9;
  double MaximumVolumeChange = 0.001;
  int Placement = 0;
  int Order = 0;
  bool PreventSelfIntersection = true;
  double FeatureAngle = 30;
  double BoundaryWeight = 1;
  double FeatureWeight = 1;
  double DistributionWeight = 1;
  int MemoryLimit = 0;
};
