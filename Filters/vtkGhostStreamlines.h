#pragma once

#include <memory>

#include "vtkTetrascopeAlgorithm.h"

/// Passes its input on with the cell array Selected, which is 1 for the lines that touch a box.
class TETRASCOPEFILTERS_EXPORT vtkGhostStreamlines : public vtkTetrascopeAlgorithm {
 public:
  static vtkGhostStreamlines* New();
  vtkTypeMacro(vtkGhostStreamlines, vtkTetrascopeAlgorithm);

  vtkSetVector6Macro(SelectionBox, double);

  /// The point of the input's lines that is nearest to their centroid, or NaN if there is none.
  double* GetCentralPoint() VTK_SIZEHINT(3);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  MpiMode GetMpiMode() override { return MpiMode::Independent; }
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override;

 private:
  struct Block;

  double SelectionBox[6] = {0, -1, 0, -1, 0, -1};
  double CentralPoint[3] = {};
  std::vector<std::shared_ptr<const Block>> Blocks;  ///< Kept while only the box moves.
};
