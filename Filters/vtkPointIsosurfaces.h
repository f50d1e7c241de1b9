#pragma once

#include "vtkTetrascopeAlgorithm.h"

/// Spreads points evenly over isosurfaces of the array to process.
class TETRASCOPEFILTERS_EXPORT vtkPointIsosurfaces : public vtkTetrascopeAlgorithm {
 public:
  static vtkPointIsosurfaces* New();
  vtkTypeMacro(vtkPointIsosurfaces, vtkTetrascopeAlgorithm);

  void AddIsovalue(double value) { Append(Isovalues, value); }
  void ClearIsovalues() { Clear(Isovalues); }
  vtkSetMacro(NumberOfIsovalues, int);
  vtkSetMacro(NumberOfPoints, int);
  vtkSetMacro(Seed, int);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override;

 private:
  std::vector<double> Isovalues;
  int NumberOfIsovalues = 8;
  int NumberOfPoints = 500000;
  int Seed = 0;
};
