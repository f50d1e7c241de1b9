#include "Bridge/Input/CellCentres.h"

#include <vtkCellCenters.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkNew.h>

#include "Core/Mesh/CellSamples.h"

namespace tetrascope {

Array centresOf(std::span<vtkDataSet* const> blocks, const DatasetSplit& split) {
  Array array({kCentresArray, Association::Cells, ScalarType::Float64, 4, true},
              split.cellSources.size());
  std::size_t tet = 0;
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    const Index first = split.firstCells[block];
    const Index end = split.firstCells[block + 1];
    if (first == end) continue;
    vtkNew<vtkDoubleArray> centres;
    centres->SetNumberOfComponents(3);
    centres->SetNumberOfTuples(blocks[block]->GetNumberOfCells());
    vtkCellCenters::ComputeCellCenters(blocks[block], centres);
    for (; tet < array.size() && split.cellSources[tet] < end; ++tet) {
      const Index cell = split.cellSources[tet];
      for (int axis = 0; axis < 3; ++axis)
        array.set(tet, axis, centres->GetTypedComponent(cell - first, axis));
      array.set(tet, 3, cell);
    }
  }
  return array;
}

}  // namespace tetrascope
