#include "Filters/vtkBuildHierarchy.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Input/DetectRegions.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Output/WriteCut.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchyHandle.h"
#include "Bridge/Pipeline/HierarchySource.h"
#include "Bridge/Pipeline/InputPieces.h"
#include "Core/Distributed/BuildDistributed.h"
#include "Core/Hierarchy/Cut.h"

vtkStandardNewMacro(vtkBuildHierarchy);

tetrascope::HierarchyOptions vtkBuildHierarchy::OptionsFor(vtkDataObject& input) {
  tetrascope::HierarchyOptions options;
  options.collapse.arrays = Arrays;
  options.collapse.regionArray =
      tetrascope::regionArrayOf(*this, DetectRegions, input, GetCommunicator());
  options.tetrahedraPerSegment = TetrahedraPerSegment;
  options.model = static_cast<tetrascope::Model>(Model);
  options.memoryLimit = tetrascope::bytesWithin(MemoryLimit);
  options.inheritedBounds = tetrascope::boundsToInherit(*this, input, GetCommunicator());
  return options;
}

void vtkBuildHierarchy::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  auto& grid = *vtkUnstructuredGrid::SafeDownCast(output);
  const HierarchyOptions options = OptionsFor(*input);
  grid.GetFieldData()->PassData(input->GetFieldData());
  // The metrics of a cut do not hold for the original that it stands for.
  if (hasHierarchy(input)) removeMetrics(grid);
  std::shared_ptr<const Hierarchy> hierarchy;
  bool isCut = false;
  if (!GetCommunicator().isSingleRank()) {
    InputPartition partition = fullPartitionOf(GetCommunicator(), *input);
    writeDataSet(partition.mesh, grid);
    hierarchy = buildDistributed(GetCommunicator(), std::move(partition.mesh),
                                 partition.blockIdName, options, progressOf(*this));
  } else if (const auto pieces = piecesIfTooLarge(*input, bytesWithin(MemoryLimit))) {
    constexpr std::size_t kLargestCut = 1'000'000;
    hierarchy = buildOutOfCore(*pieces, options, progressOf(*this));
    AdaptOptions small;
    small.maximumTetrahedra = std::min(kLargestCut, pieces->cellsPerBrick);
    const AdaptedMesh cut = hierarchy->newCut()->adapt(small, {});
    writeCut(*hierarchy, cut, grid);
    isCut = true;
    note("The hierarchy is on disk, to stay within MemoryLimit. The output is a cut of " +
         describeSize(*hierarchy, cut) + "; AdaptMesh and Multiresolution Volume see all of it.");
  } else {
    const TetMesh mesh = fullMeshOf(*input);
    hierarchy = buildHierarchy(mesh, options, progressOf(*this));
    writeDataSet(mesh, grid);
  }
  if (!isCut) addMetrics(Metrics().addBounds(hierarchy->arrays, hierarchy->inheritedBounds), grid);
  if (!isCut && !options.inheritedBounds.entries.empty())
    addMetrics(Metrics().addCoverage(hierarchy->originalCellCount(), options.inheritedBounds),
               grid);
  attachHierarchy(grid, std::move(hierarchy));
}
