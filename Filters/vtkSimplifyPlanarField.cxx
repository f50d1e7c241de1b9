#include "Filters/vtkSimplifyPlanarField.h"

#include <vtkObjectFactory.h>

#include "Bridge/Input/InputMesh.h"
#include "Bridge/Input/ReadMetrics.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Pipeline/Guard.h"
#include "Core/Base/Error.h"
#include "Core/Frontend/ErrorBudget.h"
#include "Core/Mesh/ZeroLengthEdges.h"
#include "Core/Simplify/Planar/SimplifyPlanar.h"

vtkStandardNewMacro(vtkSimplifyPlanarField);

void vtkSimplifyPlanarField::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  if (hasVolumeCells(*input)) {
    throw Error(
        "The input is not planar: it has volume cells. Slice it first, or use SimplifyVolumeBounded"
        " for the volume and SimplifySurface for its surface.");
  }
  InputSurface source(*input, GetCommunicator());
  // Elevate turns values into coordinates, which could not be moved back.
  if (!Elevate) source.shiftWideIntegers(GetCommunicator());
  collapseZeroLengthEdges(source.mesh);
  const auto units = static_cast<tetrascope::ErrorUnits>(ErrorUnits);
  const ArrayLimits limits(MaximumError, units, ArrayErrors);
  const std::vector<std::string> bounded = boundedNames(Arrays, limits);
  const ErrorBudget budget(messagesOf(*this), errorsCarriedBy(*input, GetCommunicator()),
                           source.mesh.arrays, bounded, limits, units, GetCommunicator());
  const PlanarOptions options{bounded,
                              remainingLimit(MaximumError, budget.rounding()),
                              units,
                              Elevate,
                              &GetCommunicator(),
                              source.blockIdName().value_or(""),
                              budget.ownLimits(false)};
  PlanarResult result = simplifyPlanar(std::move(source.mesh), options, progressOf(*this));
  budget.addTo(result.bounds);
  budget.explain(result.bounds);
  const auto onCells = [&](const ArrayBound& bound) {
    return result.mesh.arrays[bound.array].association == Association::Cells;
  };
  if (std::ranges::any_of(result.bounds, onCells))
    note(
        "A cell array keeps its steps. After Cell Data to Point Data, far fewer triangles will "
        "do.");
  source.writeLikeInput(result.mesh, *output, VTK_POLY_DATA);
  replaceMetrics(Metrics().addErrors(result.mesh.arrayInfos(), result.errors), *output);
  addMetrics(Metrics().addBounds(result.mesh.arrayInfos(), result.bounds), *output);
  const std::size_t cells = GetCommunicator().allReduceSum(result.mesh.cells.size());
  addMetrics(Metrics().addCoverage(cells, budget.carried().bounds()), *output);
  source.warnIfLarger(messagesOf(*this), cells, "Raise MaximumError, or keep the input.");
}
