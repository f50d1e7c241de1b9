#pragma once

#include "TetrascopeReadersModule.h"
#include "vtkTetrascopeAlgorithm.h"

/// Reads a NRRD or NIfTI volume of tensors as an oriented image, in VTK's order and world axes.
class TETRASCOPEREADERS_EXPORT vtkDiffusionTensorReader : public vtkTetrascopeAlgorithm {
 public:
  static vtkDiffusionTensorReader* New();
  vtkTypeMacro(vtkDiffusionTensorReader, vtkTetrascopeAlgorithm);

  vtkSetStdStringFromCharMacro(FileName);
  vtkSetClampMacro(ComponentOrder, int, 0, 4);

  /// Leaves ordinary volumes to ParaView's readers, which would misread the others in silence.
  int CanReadFile(const char* path);

 protected:
  vtkDiffusionTensorReader() { SetNumberOfInputPorts(0); }

  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;

 private:
  std::string FileName;
  int ComponentOrder = 0;
};
