#pragma once

#include "vtkTetrascopeAlgorithm.h"

/// Splits a volume mesh into compact, balanced segments, and adds the cell array SegmentId.
class TETRASCOPEFILTERS_EXPORT vtkSegmentVolume : public vtkTetrascopeAlgorithm {
 public:
  static vtkSegmentVolume* New();
  vtkTypeMacro(vtkSegmentVolume, vtkTetrascopeAlgorithm);

  vtkSetClampMacro(TetrahedraPerSegment, int, 0, VTK_INT_MAX);

 protected:
  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  MpiMode GetMpiMode() override { return MpiMode::Distributed; }
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override {
    return NewOutputLike(input);
  }

 private:
  int TetrahedraPerSegment = 0;
};
