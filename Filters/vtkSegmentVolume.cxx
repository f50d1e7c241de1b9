#include "Filters/vtkSegmentVolume.h"

#include <vtkObjectFactory.h>

#include "Bridge/Arrays.h"
#include "Bridge/Input/InputMesh.h"
#include "Core/Partition/Segments.h"

vtkStandardNewMacro(vtkSegmentVolume);

void vtkSegmentVolume::Execute(vtkDataObject* input, vtkDataObject* output) {
  using namespace tetrascope;
  InputVolume source(*input, GetCommunicator());
  TetMesh& mesh = source.mesh;
  const Groups segments = partitionCells(mesh.points, mesh.cells, TetrahedraPerSegment);
  const std::size_t first =
      GetCommunicator().allGatherOffsets(segments.size())[GetCommunicator().rank()];
  Array& ids =
      mesh.arrays.emplace_back(labelArray("SegmentId", Association::Cells, mesh.cells.size()));
  for (Index segment = 0; segment < segments.size(); ++segment) {
    for (const Index cell : segments[segment])
      ids.set(cell, 0, static_cast<double>(first + segment));
  }
  source.writeLikeInput(mesh, *output);
}
