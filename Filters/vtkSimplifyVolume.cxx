#include "Filters/vtkSimplifyVolume.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Input/InputMesh.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchyHandle.h"
#include "Bridge/Pipeline/InputPieces.h"
#include "Core/Distributed/SimplifyVolumeDistributed.h"
#include "Core/Mesh/ZeroLengthEdges.h"
#include "Core/OutOfCore/SimplifyOutOfCore.h"
#include "Core/Simplify/Quadric/SimplifyVolume.h"

namespace tetrascope {
namespace {

SimplifyResult simplifyInto(vtkDataObject& input, vtkDataObject& output, double reduction,
                            const CollapseOptions& options, std::size_t bytes,
                            const Progress& progress) {
  // Simplifying takes half the memory that a hierarchy does. Blocks need the whole mesh to be
  // separated again.
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&output);
  const Communicator& comm = *options.comm;
  auto pieces = comm.isSingleRank() && grid != nullptr && !attachedHierarchy(&input)
                    ? piecesIfTooLarge(input, 2 * bytes)
                    : std::nullopt;
  if (pieces) {
    pieces->cellsPerBrick /= 2;
    note(
        "The mesh is simplified on disk, to stay within MemoryLimit. The errors reported are "
        "estimates.");
    SimplifyResult result = simplifyOutOfCore(*pieces, reduction, options, progress);
    writeDataSet(result.mesh, *grid);
    grid->GetFieldData()->PassData(input.GetFieldData());
    return result;
  }
  InputVolume source(input, comm);
  source.shiftWideIntegers(comm);
  reduction = collapseZeroLengthEdges(source.mesh, reduction);
  SimplifyResult result =
      comm.isSingleRank()
          ? simplifyVolume(source.mesh, reduction, options, progress)
          : simplifyVolumeDistributed(std::move(source.mesh), source.blockIdName().value_or(""),
                                      reduction, options, progress);
  source.writeLikeInput(result.mesh, output);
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
  if (const auto regions = chosenArray(*this, 0)) options.regionArray = regions->name;
  options.placement = static_cast<tetrascope::Placement>(Placement);
  options.order = static_cast<tetrascope::Order>(Order);
  options.preventSelfIntersection = PreventSelfIntersection;
  options.featureAngle = FeatureAngle;
  options.boundaryWeight = BoundaryWeight;
  options.featureWeight = FeatureWeight;
  options.distributionWeight = DistributionWeight;

  const SimplifyResult result = simplifyInto(*input, *output, TargetReduction, options,
                                             bytesWithin(MemoryLimit), progressOf(*this));
  removeCellBounds(*output);
  reportErrors(result.mesh.arrayInfos(), result.errors, *output);
  if (const std::size_t cells = GetCommunicator().allReduceSum(result.mesh.cells.size());
      cells > result.targetCells) {
    warn(*this,
         "Stopped at " + std::to_string(cells) + " tetrahedra, short of the target of " +
             std::to_string(result.targetCells) +
             ": any further collapse would change the topology, spoil a cell, make the boundary "
             "intersect itself, or move a vertex that"
             " is kept for a faulty cell, a non-finite value, a seam with unequal values or a "
             "vertex with thousands of cells.");
  }
}
