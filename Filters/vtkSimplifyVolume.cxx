#include "Filters/vtkSimplifyVolume.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Input/DetectRegions.h"
#include "Bridge/Input/InputMesh.h"
#include "Bridge/Input/InputPatches.h"
#include "Bridge/Output/DomainReport.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchyHandle.h"
#include "Bridge/Pipeline/InputPieces.h"
#include "Core/Distributed/SimplifyVolumeDistributed.h"
#include "Core/Mesh/NearPoints.h"
#include "Core/Mesh/ZeroLengthEdges.h"
#include "Core/OutOfCore/SimplifyOutOfCore.h"
#include "Core/Simplify/Quadric/SimplifyVolume.h"

namespace tetrascope {
namespace {

/// Closes the seams that only rounding keeps open. Returns the error that this adds to each array.
std::vector<SampledError> snapSeamsOf(TetMesh& mesh, const CollapseOptions& options) {
  // Ranks would give a point on their border different values.
  if (mesh.cells.empty() || !options.comm->isSingleRank()) return {};
  const std::vector<Array> before = snapSeams(mesh, steeringArrays(mesh, options));
  std::vector<SampledError> errors(before.size());
  for (std::size_t i = 0; i < before.size(); ++i) {
    if (before[i].bytes == mesh.arrays[i].bytes) continue;
    for (std::size_t point = 0; point < mesh.points.size(); ++point)
      errors[i].add(tupleError(
          before[i].components, [&](int part) { return before[i].get(point, part); },
          [&](int part) { return mesh.arrays[i].get(point, part); }));
  }
  return errors;
}

SimplifyResult simplifyInto(vtkAlgorithm& owner, vtkDataObject& input, vtkDataObject& output,
                            double reduction, CollapseOptions options, bool keepsPatches,
                            std::size_t bytes) {
  const Progress progress = progressOf(owner);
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
    reportErrors(result.mesh.arrayInfos(), result.errors, output);
    return result;
  }
  InputVolume source(input, comm, "input", false);
  const InputPatches patches(owner, input, source, keepsPatches, comm);
  options.patchArray = patches.arrayName();
  source.shiftWideIntegers(comm);
  const std::vector<SampledError> ofSeams = snapSeamsOf(source.mesh, options);
  reduction = collapseZeroLengthEdges(source.mesh, reduction);
  const DomainReport domain(source.mesh, comm);
  SimplifyResult result =
      comm.isSingleRank()
          ? simplifyVolume(source.mesh, reduction, options, progress)
          : simplifyVolumeDistributed(std::move(source.mesh), source.blockIdName().value_or(""),
                                      reduction, options, progress);
  patches.write(result.mesh, output);
  for (std::size_t i = 0; i < ofSeams.size(); ++i) {
    if (ofSeams[i].largest > 0)
      result.errors[i] = combineIndependent(result.errors[i], ofSeams[i], ofSeams[i].samples);
  }
  reportErrors(result.mesh.arrayInfos(), result.errors, output);
  domain.addTo(output, result.mesh);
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
    warn(*this,
         "Stopped at " + std::to_string(cells) + " tetrahedra, short of the target of " +
             std::to_string(result.targetCells) + ": any further collapse would " +
             (result.limitedByVolume ? "exceed MaximumVolumeChange, " : "") +
             "change the topology, spoil a cell, make the boundary "
             "intersect itself, or move a vertex that"
             " is kept for a faulty cell, a non-finite value, a seam with unequal values or a "
             "vertex with thousands of cells.");
  }
}
