#pragma once

#include "vtkTensorArrayFilter.h"

/// Adds each tensor's eigensystem, anisotropy and class.
class TETRASCOPEFILTERS_EXPORT vtkTensorAnisotropy : public vtkTensorArrayFilter {
 public:
  static vtkTensorAnisotropy* New();
  vtkTypeMacro(vtkTensorAnisotropy, vtkTensorArrayFilter);

  vtkSetClampMacro(TensorKind, int, 0, 1);
  vtkSetMacro(LinearThreshold, double);
  vtkSetMacro(PlanarThreshold, double);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  MpiMode GetMpiMode() override { return MpiMode::Independent; }

 private:
  int TensorKind = 0;
  double LinearThreshold = 0.15;
  double PlanarThreshold = 0.15;
};
