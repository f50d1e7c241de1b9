#include "Filters/vtkSimplifyVolumeSampled.h"

#include <vtkObjectFactory.h>

#include "Bridge/ErrorReport.h"
#include "Bridge/Guard.h"
#include "Bridge/InputMesh.h"
#include "Core/Simplify/Sampled/SimplifySampled.h"
#include "Core/Simplify/Tolerance.h"

vtkStandardNewMacro(vtkSimplifyVolumeSampled);

void vtkSimplifyVolumeSampled::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  checkAmount("FieldError", FieldError);
  checkAmount("SpaceError", SpaceError);
  checkAmount("TimeLimit", TimeLimit);
  SampledOptions options{.reduction = TargetReduction, .arrays = Arrays};
  const auto limit = [](double error) { return error > 0 ? error : kInfinity; };
  if (FieldError > 0 || SpaceError > 0) options.limits = {limit(FieldError), limit(SpaceError)};
  if (!(BoundaryReduction < 0)) options.boundaryReduction = BoundaryReduction;
  if (TimeLimit > 0) options.seconds = TimeLimit;
  if (const auto regions = chosenArray(*this, 0)) options.regionArray = regions->name;

  const InputVolume source(*input);
  const SimplifyResult result = simplifySampled(source.mesh, options, progressOf(*this));
  source.writeLikeInput(result.mesh, *output);
  removeCellBounds(*output);
  reportErrors(result.mesh.arrayInfos(), result.errors, *output);
  if (!options.limits && 10 * result.mesh.cells.size() > 11 * result.targetCells) {
    vtkWarningMacro(
        "Stopped at " << result.mesh.cells.size() << " tetrahedra, short of the target of "
                      << result.targetCells
                      << ": the boundary, the interfaces and the vertices round "
                         "non-finite values need so many. A higher BoundaryReduction may help.");
  }
}
