#pragma once

#include "vtkTetrascopeAlgorithm.h"

/// Measures input 1 against input 0. Output 0 is input 0 with its errors; output 1 is a table.
/// Input array 0 names the regions.
class TETRASCOPEFILTERS_EXPORT vtkCompareMeshes : public vtkTetrascopeAlgorithm {
 public:
  static vtkCompareMeshes* New();
  vtkTypeMacro(vtkCompareMeshes, vtkTetrascopeAlgorithm);

  void AddIsovalue(double value) { Append(Isovalues, value); }
  void ClearIsovalues() { Clear(Isovalues); }
  vtkSetMacro(DetectRegions, bool);

 protected:
  vtkCompareMeshes();

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override {
    return NewOutputLike(input);
  }

 private:
  template <std::size_t N>
  void Compare(vtkDataObject& input, vtkDataObject& output);

  std::vector<double> Isovalues;
  bool DetectRegions = true;
};
