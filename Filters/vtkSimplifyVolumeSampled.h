#pragma once

#include "vtkVolumeSimplifier.h"

/// Meshes a volume anew on samples of its vertices, with TetGen.
class TETRASCOPEFILTERS_EXPORT vtkSimplifyVolumeSampled : public vtkVolumeSimplifier {
 public:
  static vtkSimplifyVolumeSampled* New();
  vtkTypeMacro(vtkSimplifyVolumeSampled, vtkVolumeSimplifier);

  vtkSetMacro(TargetNumberOfCells, int);
  vtkSetMacro(FieldError, double);
  vtkSetMacro(SpaceError, double);
  vtkSetMacro(BoundaryReduction, double);
  vtkSetMacro(TimeLimit, double);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  int TargetNumberOfCells = 0;
  double FieldError = 0;
  double SpaceError = 0;
  double BoundaryReduction = -1;
  double TimeLimit = 0;
};
