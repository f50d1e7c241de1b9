#pragma once

#include <memory>

#include "vtkTetrascopeAlgorithm.h"

namespace tetrascope {
struct MeshCache;
class SplitCache;
}  // namespace tetrascope

/// The base of the three volume simplifiers. Input array 0 names the regions.
class TETRASCOPEFILTERS_EXPORT vtkVolumeSimplifier : public vtkTetrascopeAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkVolumeSimplifier, vtkTetrascopeAlgorithm);

  vtkSetMacro(TargetReduction, double);
  vtkSetMacro(DetectRegions, bool);
  vtkSetMacro(KeepBoundaryPatches, bool);

 protected:
  vtkVolumeSimplifier();
  ~vtkVolumeSimplifier() override;

  MpiMode GetMpiMode() override { return MpiMode::Distributed; }
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override {
    return NewOutputLike(input);
  }
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

#ifndef __VTK_WRAP__
  /// These two keep what belongs to the mesh from one execution to the next. They are null on
  /// several ranks, and for the first execution on a single time step, which is often the only one.
  tetrascope::SplitCache* GetSplitCache() const { return Splits.get(); }
  tetrascope::MeshCache* GetMeshCache() const { return Meshes.get(); }
#endif

  double TargetReduction = 0.9;
  bool DetectRegions = true;
  bool KeepBoundaryPatches = true;

 private:
  bool HasExecuted = false;
  std::unique_ptr<tetrascope::SplitCache> Splits;
  std::unique_ptr<tetrascope::MeshCache> Meshes;
};
