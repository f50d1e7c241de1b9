#pragma once

#include "TetrascopeReadersModule.h"
#include "vtkBuildHierarchy.h"

/// Writes its input's hierarchy to a .tetlod file, building it first if need be.
class TETRASCOPEREADERS_EXPORT vtkTetlodWriter : public vtkBuildHierarchy {
 public:
  static vtkTetlodWriter* New();
  vtkTypeMacro(vtkTetlodWriter, vtkBuildHierarchy);

  vtkSetStdStringFromCharMacro(FileName);

  /// Returns 1 on success.
  int Write();

 protected:
  vtkTetlodWriter();

  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  std::string FileName;
  bool HasOnlyProbe = false;
};
