#pragma once

#include "vtkTetrascopeAlgorithm.h"

#ifndef __VTK_WRAP__
namespace tetrascope::tensors {
struct SeedingOptions;
}
#endif

/// The base of the filters that trace lines or surfaces from seeds in a tensor field, which is
/// input array 0. Every output is poly data.
class TETRASCOPEFILTERS_EXPORT vtkTensorTracer : public vtkTetrascopeAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkTensorTracer, vtkTetrascopeAlgorithm);

  /// Three calls give the x, y and z of one seed.
  void AddSeedCoordinate(double coordinate) { Append(Seeds, coordinate); }
  void ClearSeeds() { Clear(Seeds); }
  vtkSetMacro(PointSpacing, double);
  vtkSetMacro(Separation, double);
  vtkSetMacro(PlanarThreshold, double);

 protected:
  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;

#ifndef __VTK_WRAP__
  tetrascope::tensors::SeedingOptions Seeding() const;

  /// Tells the user if there is no `feature`, or fewer than the seeds given, and what `needs` is.
  void ExplainShortfall(std::size_t count, const std::string& feature,
                        const std::string& needs) const;
#endif

  double PlanarThreshold = 0.15;

 private:
  std::vector<double> Seeds;
  double PointSpacing = 0;
  double Separation = 0;
};
