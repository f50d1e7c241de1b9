#pragma once

#include "TetrascopeReadersModule.h"
#include "vtkBuildHierarchy.h"

namespace tetrascope {
class UpstreamErrors;
}

/// Writes its input's hierarchy to a .tetlod file, building it first if need be.
class TETRASCOPEREADERS_EXPORT vtkTetlodWriter : public vtkBuildHierarchy {
 public:
  static vtkTetlodWriter* New();
  vtkTypeMacro(vtkTetlodWriter, vtkBuildHierarchy);

  vtkSetStdStringFromCharMacro(FileName);

  vtkSetMacro(AlwaysRebuild, bool);

  /// Returns 1 on success.
  int Write();

 protected:
  vtkTetlodWriter();
  ~vtkTetlodWriter() override;

  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  std::string FileName;
  bool AlwaysRebuild = false;
  bool HasOnlyProbe = false;
  /// Listens from the request for the input until it has come.
  std::unique_ptr<tetrascope::UpstreamErrors> Errors;
};
