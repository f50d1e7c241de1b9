#pragma once

#include <functional>
#include <memory>

#include "vtkTetrascopeAlgorithm.h"

class vtkDataArray;

namespace tetrascope {
class Hierarchy;
struct AdaptOptions;
}  // namespace tetrascope

/// Cuts one conforming mesh from a hierarchy. Input array 0 is the one that the error applies to.
class TETRASCOPEFILTERS_EXPORT vtkAdaptMesh : public vtkTetrascopeAlgorithm {
 public:
  static vtkAdaptMesh* New();
  vtkTypeMacro(vtkAdaptMesh, vtkTetrascopeAlgorithm);

  vtkSetMacro(MaximumError, double);
  vtkSetClampMacro(ErrorUnits, int, 0, 1);
  vtkSetClampMacro(MaximumTetrahedra, int, 0, VTK_INT_MAX);
  vtkSetVector6Macro(Region, double);
  vtkSetMacro(Tighten, bool);
  void AddIsovalue(double value) { Append(Isovalues, value); }
  void ClearIsovalues() { Clear(Isovalues); }

  /// Pairs of a size and its error, for the hierarchy and the settings of the last cut.
  vtkDataArray* GetErrorCurve();

 protected:
  vtkAdaptMesh();
  ~vtkAdaptMesh() override;

  void Execute(vtkDataObject* input, vtkDataObject* output) override;
  MpiMode GetMpiMode() override { return MpiMode::Distributed; }

  /// Writes the cut that the properties ask for, and its errors.
  void WriteCut(const std::shared_ptr<const tetrascope::Hierarchy>& hierarchy,
                vtkDataObject* output, double progressSoFar);

#ifndef __VTK_WRAP__
  /// Has GetErrorCurve describe a hierarchy that no cut has been taken from, and that may not have
  /// been made yet. An empty function stands for none.
  void DeferCut(std::function<std::shared_ptr<const tetrascope::Hierarchy>()> make);
#endif

  /// The most tetrahedra, if the properties ask for the finest mesh within that, and otherwise 0.
  int BudgetForFinest() const {
    return MaximumError == 0 && Region[0] > Region[1] && Isovalues.empty() ? MaximumTetrahedra : 0;
  }

  bool IsSizeChosen() const { return MaximumTetrahedra != DefaultMaximumTetrahedra; }

 private:
  tetrascope::AdaptOptions OptionsFor(const tetrascope::Hierarchy& hierarchy);

  static constexpr int DefaultMaximumTetrahedra = 1000000;

  double MaximumError = 0;
  int ErrorUnits = 0;
  int MaximumTetrahedra = DefaultMaximumTetrahedra;
  double Region[6] = {0, -1, 0, -1, 0, -1};
  std::vector<double> Isovalues;
  bool Tighten = true;

  struct State;
  std::unique_ptr<State> Kept;
};
