#include "Filters/vtkSimplifySurface.h"

#include <vtkObjectFactory.h>

#include "Bridge/Arrays.h"
#include "Bridge/Input/InputMesh.h"
#include "Bridge/Input/ReadMetrics.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Pipeline/Guard.h"
#include "Core/Base/Error.h"
#include "Core/Simplify/Collapse/CollapseOptions.h"
#include "Core/Simplify/Surface/SimplifySurface.h"

vtkStandardNewMacro(vtkSimplifySurface);

void vtkSimplifySurface::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  if (hasVolumeCells(*input)) {
    throw Error("The input has volume cells. Apply Extract Surface first, or use SimplifyVolume.");
  }
  InputSurface source(*input, GetCommunicator());
  source.shiftWideIntegers(GetCommunicator());
  const CarriedErrors carried = errorsCarriedBy(*input, GetCommunicator());
  const double reduction = SizeTarget{TargetReduction, TargetNumberOfCells}.reductionOf(
      GetCommunicator().allReduceSum(source.mesh.cells.size()));
  SurfaceOptions options{
      reduction,    MaximumDistance, static_cast<SurfaceMetric>(Metric), PreventSelfIntersection,
      CloseTunnels, Arrays};
  options.comm = &GetCommunicator();
  options.normals = namesOfNormals(source.mesh.arrays);
  if (const auto regions = chosenArray(*this, 0)) options.regions.push_back(regions->name);
  if (const auto blocks = source.blockIdName()) options.regions.push_back(*blocks);

  const SurfaceResult result = simplifySurface(std::move(source.mesh), options, progressOf(*this));
  source.writeLikeInput(result.mesh, *output, VTK_POLY_DATA);
  replaceMetrics(Metrics().addErrors(result.mesh.arrayInfos(), result.errors), *output);
  addMetric("DistanceBound", chainedDistance(carried.distanceBound(), result.distanceBound),
            *output);

  if (result.tunnelsClosed > 0) {
    note("Closed " + std::to_string(result.tunnelsClosed) +
         " narrow tunnels to spare triangles. Turn CloseTunnels off to keep them.");
  }
  const std::size_t cells = GetCommunicator().allReduceSum(result.mesh.cells.size());
  source.warnIfLarger(messagesOf(*this), cells,
                      MaximumDistance < 1 ? "Raise MaximumDistance." : kAdviceOnTargets);
  const std::string count = std::to_string(cells) + " triangles";
  const bool fellShort = cells > result.targetCells;
  // No bound is ever zero, since it covers rounding.
  constexpr double kRounding = 1e-6;
  if (MaximumDistance < 1 && result.distanceBound > MaximumDistance + kRounding) {
    warn(*this,
         "The result could not be proven to lie within MaximumDistance. DistanceBound gives the "
         "distance that was proven.");
  }
  if (MaximumDistance < 1) {
    if (reduction == 1 || cells == 0) return;
    note(fellShort ? "MaximumDistance stopped the work at " + count +
                         ", before TargetReduction was reached."
                   : "TargetReduction stopped the work at " + count + ", within MaximumDistance.");
  } else if (fellShort) {
    warn(*this, "Stopped at " + count + ", short of the target of " +
                    std::to_string(result.targetCells) +
                    ": any further collapse would change the topology, a border or a seam, turn a "
                    "triangle over, make the surface intersect itself, or touch a vertex with "
                    "thousands of triangles.");
  }
}
