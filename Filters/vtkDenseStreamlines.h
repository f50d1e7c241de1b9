#pragma once

#include "vtkTetrascopeAlgorithm.h"

/// Fills a volume with streamlines of the array to process.
class TETRASCOPEFILTERS_EXPORT vtkDenseStreamlines : public vtkTetrascopeAlgorithm {
 public:
  static vtkDenseStreamlines* New();
  vtkTypeMacro(vtkDenseStreamlines, vtkTetrascopeAlgorithm);

  vtkSetMacro(GridResolution, int);
  vtkSetVector6Macro(Region, double);
  vtkSetMacro(SeedCriticalPoints, bool);
  vtkSetMacro(StepLength, double);
  vtkSetMacro(MaximumLength, double);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override;

 private:
  int GridResolution = 32;
  double Region[6] = {0, -1, 0, -1, 0, -1};
  bool SeedCriticalPoints = true;
  double StepLength = 0.5;
  double MaximumLength = 2.5;
};
