#pragma once

#include <memory>

#include "vtkTetrascopeAlgorithm.h"

namespace tetrascope {
class Hierarchy;
struct HierarchyOptions;
}  // namespace tetrascope

/// Outputs its input as tetrahedra, with a multiresolution hierarchy attached.
class TETRASCOPEFILTERS_EXPORT vtkBuildHierarchy : public vtkTetrascopeAlgorithm {
 public:
  static vtkBuildHierarchy* New();
  vtkTypeMacro(vtkBuildHierarchy, vtkTetrascopeAlgorithm);

  vtkSetClampMacro(Model, int, 0, 3);
  vtkSetClampMacro(TetrahedraPerSegment, int, 0, VTK_INT_MAX);
  vtkSetMacro(MemoryLimit, int);
  vtkSetMacro(DetectRegions, bool);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  MpiMode GetMpiMode() override { return MpiMode::Distributed; }

  /// Within Execute: the options for a hierarchy of `input`. This is a collective call.
  tetrascope::HierarchyOptions OptionsFor(vtkDataObject& input);

  int MemoryLimit = 0;
  bool DetectRegions = true;

 private:
  int Model = 0;
  int TetrahedraPerSegment = 0;
};
