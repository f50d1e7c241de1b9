#pragma once

#include "TetrascopeReadersModule.h"
#include "vtkTetrascopeAlgorithm.h"

/// Reads a TetGen mesh. The file may be either the .node or the .ele file.
class TETRASCOPEREADERS_EXPORT vtkTetGenReader : public vtkTetrascopeAlgorithm {
 public:
  static vtkTetGenReader* New();
  vtkTypeMacro(vtkTetGenReader, vtkTetrascopeAlgorithm);

  vtkSetStdStringFromCharMacro(FileName);
  vtkSetMacro(BoundaryCells, bool);
  int CanReadFile(const char* path);

 protected:
  vtkTetGenReader() { SetNumberOfInputPorts(0); }

  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  std::string FileName;
  bool BoundaryCells = false;
};
