#pragma once

#include "vtkTetrascopeAlgorithm.h"

/// Simplifies a surface and bounds its distance from the input. Input array 0 names the regions.
class TETRASCOPEFILTERS_EXPORT vtkSimplifySurface : public vtkTetrascopeAlgorithm {
 public:
  static vtkSimplifySurface* New();
  vtkTypeMacro(vtkSimplifySurface, vtkTetrascopeAlgorithm);

  vtkSetMacro(TargetNumberOfCells, int);
  vtkSetMacro(TargetReduction, double);
  vtkSetMacro(MaximumDistance, double);
  vtkSetClampMacro(Metric, int, 0, 1);
  vtkSetMacro(PreventSelfIntersection, bool);
  vtkSetMacro(CloseTunnels, bool);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  MpiMode GetMpiMode() override { return MpiMode::Distributed; }
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override {
    return NewOutputLike(input, VTK_POLY_DATA);
  }

 private:
  int TargetNumberOfCells = 0;
  double TargetReduction = 0.9;
  double MaximumDistance = 1;
  int Metric = 0;
  bool PreventSelfIntersection = true;
  bool CloseTunnels = true;
};
