#pragma once

#include "vtkTetrascopeAlgorithm.h"

/// Triangulates an image or a planar mesh anew, within a guaranteed error at each of its points.
class TETRASCOPEFILTERS_EXPORT vtkSimplifyPlanarField : public vtkTetrascopeAlgorithm {
 public:
  static vtkSimplifyPlanarField* New();
  vtkTypeMacro(vtkSimplifyPlanarField, vtkTetrascopeAlgorithm);

  vtkSetMacro(MaximumError, double);
  vtkSetClampMacro(ErrorUnits, int, 0, 1);
  vtkSetMacro(Elevate, bool);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  MpiMode GetMpiMode() override { return MpiMode::Distributed; }
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override {
    return NewOutputLike(input, VTK_POLY_DATA);
  }

 private:
  double MaximumError = 0.01;
  int ErrorUnits = 0;
  bool Elevate = false;
};
