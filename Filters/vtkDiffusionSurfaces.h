#pragma once

#include "vtkTensorTracer.h"

/// Grows surfaces normal to the minor eigenvector. Port 0 has their triangles, port 1 their points.
class TETRASCOPEFILTERS_EXPORT vtkDiffusionSurfaces : public vtkTensorTracer {
 public:
  static vtkDiffusionSurfaces* New();
  vtkTypeMacro(vtkDiffusionSurfaces, vtkTensorTracer);

  vtkSetMacro(IntegrabilityLimit, double);

 protected:
  vtkDiffusionSurfaces() { SetNumberOfOutputPorts(2); }

  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  double IntegrabilityLimit = 0.2;
};
