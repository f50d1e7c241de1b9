#pragma once

#include "TetrascopeReadersModule.h"
#include "vtkAdaptMesh.h"

/// Outputs a cut of a .tetlod file, with the file's hierarchy attached.
class TETRASCOPEREADERS_EXPORT vtkTetlodReader : public vtkAdaptMesh {
 public:
  static vtkTetlodReader* New();
  vtkTypeMacro(vtkTetlodReader, vtkAdaptMesh);

  vtkSetStdStringFromCharMacro(FileName);

 protected:
  vtkTetlodReader();

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  std::string FileName;
  std::shared_ptr<const tetrascope::Hierarchy> Open;
  std::vector<long long> OpenStamp;
};
