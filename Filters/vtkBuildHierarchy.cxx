#include "Filters/vtkBuildHierarchy.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchyHandle.h"
#include "Bridge/Pipeline/HierarchySource.h"
#include "Bridge/Pipeline/InputPieces.h"
#include "Core/Distributed/BuildDistributed.h"
#include "Core/Hierarchy/Cut.h"

vtkStandardNewMacro(vtkBuildHierarchy);

tetrascope::HierarchyOptions vtkBuildHierarchy::Options() const {
  tetrascope::HierarchyOptions options;
  options.collapse.arrays = Arrays;
  options.tetrahedraPerSegment = TetrahedraPerSegment;
  options.model = static_cast<tetrascope::Model>(Model);
  options.memoryLimit = tetrascope::bytesWithin(MemoryLimit);
  return options;
}

void vtkBuildHierarchy::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  auto& grid = *vtkUnstructuredGrid::SafeDownCast(output);
  std::shared_ptr<const Hierarchy> hierarchy;
  if (!GetCommunicator().isSingleRank()) {
    InputPartition partition = fullPartitionOf(GetCommunicator(), *input);
    writeDataSet(partition.mesh, grid);
    hierarchy = buildDistributed(GetCommunicator(), std::move(partition.mesh),
                                 partition.blockIdName, Options(), progressOf(*this));
  } else if (const auto pieces = piecesIfTooLarge(*input, bytesWithin(MemoryLimit))) {
    constexpr std::size_t kLargestCut = 1'000'000;
    hierarchy = buildOutOfCore(*pieces, Options(), progressOf(*this));
    AdaptOptions small;
    small.maximumTetrahedra = std::min(kLargestCut, pieces->cellsPerBrick);
    writeDataSet(hierarchy->newCut()->adapt(small, {}).mesh, grid);
    note("The hierarchy is on disk, to stay within MemoryLimit. The output is a cut of " +
         std::to_string(grid.GetNumberOfCells()) +
         " tetrahedra; AdaptMesh and Multiresolution Volume see all of it.");
  } else {
    const TetMesh mesh = fullMeshOf(*input);
    hierarchy = buildHierarchy(mesh, Options(), progressOf(*this));
    writeDataSet(mesh, grid);
  }
  grid.GetFieldData()->PassData(input->GetFieldData());
  attachHierarchy(grid, std::move(hierarchy));
}
