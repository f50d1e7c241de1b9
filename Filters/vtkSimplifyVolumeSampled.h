#pragma once

#include "vtkTetrascopeAlgorithm.h"

/// Meshes a volume anew on samples of its vertices, with TetGen. Input array 0 names the regions.
class TETRASCOPEFILTERS_EXPORT vtkSimplifyVolumeSampled : public vtkTetrascopeAlgorithm {
 public:
  static vtkSimplifyVolumeSampled* New();
  vtkTypeMacro(vtkSimplifyVolumeSampled, vtkTetrascopeAlgorithm);

  vtkSetMacro(TargetReduction, double);
  vtkSetMacro(FieldError, double);
  vtkSetMacro(SpaceError, double);
  vtkSetMacro(BoundaryReduction, double);
  vtkSetMacro(TimeLimit, double);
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
  double FieldError = 0;
  double SpaceError = 0;
  double BoundaryReduction = -1;
  double TimeLimit = 0;
};
