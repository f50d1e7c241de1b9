#pragma once

#include "vtkVolumeSimplifier.h"

/// Simplifies a volume mesh within a guaranteed error.
class TETRASCOPEFILTERS_EXPORT vtkSimplifyVolumeBounded : public vtkVolumeSimplifier {
 public:
  static vtkSimplifyVolumeBounded* New();
  vtkTypeMacro(vtkSimplifyVolumeBounded, vtkVolumeSimplifier);

  vtkSetMacro(MaximumError, double);
  vtkSetClampMacro(ErrorUnits, int, 0, 1);
  vtkSetMacro(MaximumDistance, double);
  vtkSetClampMacro(Strategy, int, 0, 1);
  vtkSetClampMacro(Collapse, int, 0, 1);
  void AddLevel(double error) { Append(Levels, error); }
  void ClearLevels() { Clear(Levels); }
  vtkSetMacro(FitsCellValues, bool);

 protected:
  vtkSimplifyVolumeBounded() { TargetReduction = 1; }
  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override;

 private:
  double MaximumError = 0.01;
  int ErrorUnits = 0;
  double MaximumDistance = 0;
  int Strategy = 0;
  int Collapse = 0;
  std::vector<double> Levels;
  bool FitsCellValues = false;
};
