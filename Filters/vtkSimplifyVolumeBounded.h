#pragma once

#include "vtkTetrascopeAlgorithm.h"

/// Simplifies a volume mesh within a guaranteed error. Input array 0 names the regions.
class TETRASCOPEFILTERS_EXPORT vtkSimplifyVolumeBounded : public vtkTetrascopeAlgorithm {
 public:
  static vtkSimplifyVolumeBounded* New();
  vtkTypeMacro(vtkSimplifyVolumeBounded, vtkTetrascopeAlgorithm);

  vtkSetMacro(MaximumError, double);
  vtkSetClampMacro(ErrorUnits, int, 0, 1);
  vtkSetMacro(MaximumDistance, double);
  vtkSetMacro(TargetReduction, double);
  vtkSetClampMacro(Strategy, int, 0, 1);
  vtkSetClampMacro(Collapse, int, 0, 1);
  void AddLevel(double error) { Append(Levels, error); }
  void ClearLevels() { Clear(Levels); }
  vtkSetMacro(DetectRegions, bool);
  vtkSetMacro(KeepBoundaryPatches, bool);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  MpiMode GetMpiMode() override { return MpiMode::Distributed; }
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override;

 private:
  bool DetectRegions = true;
  bool KeepBoundaryPatches = true;
  double MaximumError = 0.01;
  int ErrorUnits = 0;
  double MaximumDistance = 0;
  double TargetReduction = 1;
  int Strategy = 0;
  int Collapse = 0;
  std::vector<double> Levels;
};
