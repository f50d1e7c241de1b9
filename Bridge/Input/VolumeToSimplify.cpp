#include "Bridge/Input/VolumeToSimplify.h"

#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Input/ReadDataset.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/HierarchyHandle.h"

namespace tetrascope {
namespace {

PreparedVolume prepare(vtkObject& owner, vtkDataObject& input,
                       const VolumeToSimplify::Settings& settings, const Communicator& comm) {
  JoinedMesh<4> joined =
      readJoinedMesh<4>(input, comm, "input", {settings.fitsCellValues, settings.cache});
  PreparedVolume::Settings preparing{settings.size, settings.arrays, settings.fitsCellValues,
                                     settings.regionArray};
  if (settings.keepsPatches)
    preparing.readSurfaces = [&input, ids = joined.blockIds().ofLeaves] {
      std::map<Index, DataBlock> surfaces;
      const std::vector<vtkDataSet*> leaves = leavesOf(input);
      for (std::size_t i = 0; i < ids.size(); ++i) {
        if (leaves[i] != nullptr && leaves[i]->GetNumberOfCells() > 0 &&
            !hasVolumeCells(*leaves[i]))
          surfaces[ids[i]] = readBlock(*leaves[i]);
      }
      return surfaces;
    };
  return {std::move(joined), preparing, comm, messagesOf(owner)};
}

}  // namespace

VolumeToSimplify::VolumeToSimplify(vtkObject& owner, vtkDataObject& input, const Settings& settings,
                                   const Communicator& comm)
    : PreparedVolume(prepare(owner, input, settings, comm)), input_(input) {
  if (hasFittedArrays() && (settings.isCutOfHierarchy || hasHierarchy(&input)))
    note(
        "\"Linear\" takes each tetrahedron of this cut as a cell. To fit the solver's own cells, "
        "set the reader's Output to \"Original Cells\", or simplify before building the "
        "hierarchy.");
}

void VolumeToSimplify::write(const Simplified<4>& result, vtkDataObject& output) const {
  const Extras extras = finish(result);
  Replacements replacements;
  for (const PatchBlock& patch : extras.patches) {
    const auto surface = replacements[patch.id] =
        vtk::TakeSmartPointer(patch.isPolygonal ? static_cast<vtkPointSet*>(vtkPolyData::New())
                                                : vtkUnstructuredGrid::New());
    if (patch.isOwn) writeDataSet(patch.mesh, *surface);
  }
  writeLike(input_, *this, result.mesh, output, VTK_UNSTRUCTURED_GRID, replacements);
  for (const ArrayInfo& array : extras.internalArrays) {
    const int kind =
        array.association == Association::Points ? vtkDataObject::POINT : vtkDataObject::CELL;
    for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(&output))
      block->GetAttributes(kind)->RemoveArray(array.name.c_str());
  }
  replaceMetrics(extras.metrics, output);
}

}  // namespace tetrascope
