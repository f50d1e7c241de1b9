#pragma once

#include <memory>

#include "vtkTetrascopeAlgorithm.h"

/// Outputs only those cells of a hierarchy that touch a box, a plane, a line or isosurfaces. Input
/// array 0 is the one that the isovalues and the error apply to.
class TETRASCOPEFILTERS_EXPORT vtkExtractDetail : public vtkTetrascopeAlgorithm {
 public:
  static vtkExtractDetail* New();
  vtkTypeMacro(vtkExtractDetail, vtkTetrascopeAlgorithm);

  vtkSetClampMacro(Shape, int, 0, 3);
  vtkSetVector6Macro(Box, double);
  vtkSetVector3Macro(Origin, double);
  vtkSetVector3Macro(Normal, double);
  vtkSetVector3Macro(Point1, double);
  vtkSetVector3Macro(Point2, double);
  void AddIsovalue(double value) { Append(Isovalues, value); }
  void ClearIsovalues() { Clear(Isovalues); }
  vtkSetMacro(MaximumError, double);
  vtkSetClampMacro(ErrorUnits, int, 0, 1);

 protected:
  vtkExtractDetail();
  ~vtkExtractDetail() override;

  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  MpiMode GetMpiMode() override { return MpiMode::Distributed; }

 private:
  int Shape = 0;
  double Box[6] = {0, -1, 0, -1, 0, -1};
  double Origin[3] = {0, 0, 0};
  double Normal[3] = {1, 0, 0};
  double Point1[3] = {0, 0, 0};
  double Point2[3] = {1, 0, 0};
  std::vector<double> Isovalues;
  double MaximumError = 0;
  int ErrorUnits = 0;

  struct State;
  std::unique_ptr<State> Kept;
};
