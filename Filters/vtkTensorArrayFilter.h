#pragma once

#include "vtkTetrascopeAlgorithm.h"

/// The base of the tensor filters that keep their input's kind and cells, and change only arrays.
/// Input array 0 is the tensors.
class TETRASCOPEFILTERS_EXPORT vtkTensorArrayFilter : public vtkTetrascopeAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkTensorArrayFilter, vtkTetrascopeAlgorithm);

 protected:
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
};
