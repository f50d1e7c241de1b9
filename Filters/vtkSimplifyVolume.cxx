#include "Filters/vtkSimplifyVolume.h"

#include <vtkObjectFactory.h>

#include "Bridge/ErrorReport.h"
#include "Bridge/Guard.h"
#include "Bridge/InputMesh.h"
#include "Core/Mesh/EmptyEdges.h"
#include "Core/Simplify/SimplifyVolume.h"

vtkStandardNewMacro(vtkSimplifyVolume);

void vtkSimplifyVolume::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  CollapseOptions options;
  options.arrays = Arrays;
  if (const auto regions = chosenArray(*this, 0)) options.regionArray = regions->name;
  options.placement = static_cast<tetrascope::Placement>(Placement);
  options.order = static_cast<tetrascope::Order>(Order);
  options.preventSelfIntersection = PreventSelfIntersection;
  options.featureAngle = FeatureAngle;
  options.boundaryWeight = BoundaryWeight;
  options.featureWeight = FeatureWeight;
  options.distributionWeight = DistributionWeight;

  InputVolume source(*input);
  const double reduction = mergeEmptyEdges(source.mesh, TargetReduction);
  const SimplifyResult result = simplifyVolume(source.mesh, reduction, options, progressOf(*this));
  source.writeLikeInput(result.mesh, *output);
  removeCellBounds(*output);
  reportErrors(result.mesh.arrayInfos(), result.errors, *output);
  if (result.mesh.cells.size() > result.targetCells) {
    vtkWarningMacro(
        "Stopped at "
        << result.mesh.cells.size() << " tetrahedra, short of the target of " << result.targetCells
        << ": any further collapse would change the topology, spoil a cell, make the boundary "
           "intersect itself, or move a vertex that"
           " is kept for a faulty cell, a non-finite value or a seam with unequal values.");
  }
}
