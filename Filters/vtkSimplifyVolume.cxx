#include "Filters/vtkSimplifyVolume.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Input/DetectRegions.h"
#include "Bridge/Input/VolumeToSimplify.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchyHandle.h"
#include "Bridge/Pipeline/InputPieces.h"
#include "Core/Distributed/SimplifyVolumeDistributed.h"
#include "Core/OutOfCore/SimplifyOutOfCore.h"
#include "Core/Simplify/Quadric/SimplifyVolume.h"

namespace tetrascope {
namespace {

/// Names the vertices that could not be removed from the start, and why.
std::string describeKept(const KeptVertices& kept) {
  std::string text;
  for (const auto& [count, cause] :
       {std::pair{kept.atFaults,
                  "at flat, inverted or overlapping cells, or where the mesh is not manifold"},
        {kept.atNonFinite, "next to values that are not finite"},
        {kept.atJumps, "on seams whose two sides have different values"},
        {kept.atHubs, "next to a vertex with thousands of cells"}}) {
    if (count > 0) text += ' ' + std::to_string(count) + " vertices are kept " + cause + '.';
  }
  return text;
}

SimplifyResult simplifyInto(vtkAlgorithm& owner, vtkDataObject& input, vtkDataObject& output,
                            double reduction, CollapseOptions options, bool keepsPatches,
                            std::size_t bytes) {
  const Progress progress = progressOf(owner);
  // Simplifying takes half the memory that a hierarchy does. Blocks need the whole mesh to be
  // separated again.
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&output);
  const Communicator& comm = *options.comm;
  auto pieces = comm.isSingleRank() && grid != nullptr && !hasHierarchy(&input)
                    ? piecesIfTooLarge(input, 2 * bytes)
                    : std::nullopt;
  if (pieces) {
    pieces->cellsPerBrick /= 2;
    note(
        "The mesh is simplified on disk, to stay within MemoryLimit. The errors reported are "
        "estimates.");
    OutOfCoreResult result = simplifyOutOfCore(*pieces, reduction, options, progress);
    writeDataSet(result.mesh, *grid);
    grid->GetFieldData()->PassData(input.GetFieldData());
    reportErrors(result.mesh.arrayInfos(), result.errors, output);
    reportDomainChange(result.domainChange, output);
    return std::move(static_cast<SimplifyResult&>(result));
  }
  VolumeToSimplify source(owner, input, {reduction, options.arrays, keepsPatches}, comm);
  options.patchArray = source.patchArray();
  SimplifyResult result =
      comm.isSingleRank()
          ? simplifyVolume(source.mesh, source.reduction(), options, progress)
          : simplifyVolumeDistributed(std::move(source.mesh), source.blockIdName().value_or(""),
                                      source.reduction(), options, progress);
  source.write(result, output);
  return result;
}

}  // namespace
}  // namespace tetrascope

vtkStandardNewMacro(vtkSimplifyVolume);

void vtkSimplifyVolume::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  CollapseOptions options;
  options.comm = &GetCommunicator();
  options.arrays = Arrays;
  options.regionArray = regionArrayOf(*this, DetectRegions, *input, GetCommunicator());
  options.maxVolumeChange = MaximumVolumeChange;
  options.placement = static_cast<tetrascope::Placement>(Placement);
  options.order = static_cast<tetrascope::Order>(Order);
  options.preventSelfIntersection = PreventSelfIntersection;
  options.featureAngle = FeatureAngle;
  options.boundaryWeight = BoundaryWeight;
  options.featureWeight = FeatureWeight;
  options.distributionWeight = DistributionWeight;

  const SimplifyResult result = simplifyInto(*this, *input, *output, TargetReduction, options,
                                             KeepBoundaryPatches, bytesWithin(MemoryLimit));
  removeCellBounds(*output);
  if (const std::size_t cells = GetCommunicator().allReduceSum(result.mesh.cells.size());
      cells > result.targetCells) {
    warn(*this, "Stopped at " + std::to_string(cells) + " tetrahedra, short of the target of " +
                    std::to_string(result.targetCells) + ": any further collapse would " +
                    (result.limitedByVolume ? "exceed MaximumVolumeChange, " : "") +
                    "change the topology, spoil a cell, bend a thin part or make the boundary "
                    "intersect itself." +
                    describeKept(result.keptVertices));
  }
}
