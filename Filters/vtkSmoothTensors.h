#pragma once

#include "vtkTensorArrayFilter.h"

/// Smooths tensors by moving least squares.
class TETRASCOPEFILTERS_EXPORT vtkSmoothTensors : public vtkTensorArrayFilter {
 public:
  static vtkSmoothTensors* New();
  vtkTypeMacro(vtkSmoothTensors, vtkTensorArrayFilter);

  vtkSetMacro(Radius, double);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  double Radius = 0;
};
