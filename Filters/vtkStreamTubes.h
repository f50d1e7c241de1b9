#pragma once

#include "vtkTensorTracer.h"

/// Traces lines along the major eigenvector.
class TETRASCOPEFILTERS_EXPORT vtkStreamTubes : public vtkTensorTracer {
 public:
  static vtkStreamTubes* New();
  vtkTypeMacro(vtkStreamTubes, vtkTensorTracer);

  vtkSetMacro(LinearThreshold, double);
  vtkSetMacro(CrossPlanarRegions, bool);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  double LinearThreshold = 0.15;
  bool CrossPlanarRegions = false;
};
