#include "Filters/vtkTensorArrayFilter.h"

#include <vtkDataObject.h>

vtkSmartPointer<vtkDataObject> vtkTensorArrayFilter::NewOutput(vtkDataObject* input) {
  return input != nullptr ? vtk::TakeSmartPointer(input->NewInstance())
                          : Superclass::NewOutput(input);
}

// The output keeps the input's extent, which the pipeline has already passed on.
int vtkTensorArrayFilter::RequestInformation(vtkInformation* /*request*/,
                                             vtkInformationVector** /*inputs*/,
                                             vtkInformationVector* /*outputs*/) {
  return 1;
}
