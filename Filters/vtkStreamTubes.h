#pragma once

#include "vtkTensorTracer.h"

/// Traces lines along an eigenvector.
class TETRASCOPEFILTERS_EXPORT vtkStreamTubes : public vtkTensorTracer {
 public:
  static vtkStreamTubes* New();
  vtkTypeMacro(vtkStreamTubes, vtkTensorTracer);

  vtkSetClampMacro(TensorKind, int, 0, 1);
  vtkSetClampMacro(Eigenvector, int, 0, 2);
  vtkSetMacro(LinearThreshold, double);
  vtkSetMacro(CrossPlanarRegions, bool);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  int TensorKind = 0;
  int Eigenvector = 0;
  double LinearThreshold = 0.15;
  bool CrossPlanarRegions = false;
};
