#pragma once

#include "TetrascopeReadersModule.h"
#include "vtkTetrascopeAlgorithm.h"

/// Generates a graded, non-convex, irregular mesh with analytic arrays, whole or in pieces.
class TETRASCOPEREADERS_EXPORT vtkSampleVolume : public vtkTetrascopeAlgorithm {
 public:
  static vtkSampleVolume* New();
  vtkTypeMacro(vtkSampleVolume, vtkTetrascopeAlgorithm);

  vtkSetMacro(NumberOfTetrahedra, int);

 protected:
  vtkSampleVolume();

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  int NumberOfTetrahedra = 200000;
};
