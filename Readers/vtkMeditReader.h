#pragma once

#include "TetrascopeReadersModule.h"
#include "vtkTetrascopeAlgorithm.h"

/// Reads a Medit .mesh or .meshb file, and the .sol or .solb file of the same name if there is one.
class TETRASCOPEREADERS_EXPORT vtkMeditReader : public vtkTetrascopeAlgorithm {
 public:
  static vtkMeditReader* New();
  vtkTypeMacro(vtkMeditReader, vtkTetrascopeAlgorithm);

  vtkSetStdStringFromCharMacro(FileName);
  vtkSetMacro(BoundaryCells, bool);
  int CanReadFile(const char* path);

 protected:
  vtkMeditReader() { SetNumberOfInputPorts(0); }

  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  std::string FileName;
  bool BoundaryCells = true;
};
