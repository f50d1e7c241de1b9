#include "Bridge/Output/WriteDataSet.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTypeInt64Array.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Arrays.h"
#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

template <std::size_t N>
vtkSmartPointer<vtkCellArray> cellsOf(const Mesh<N>& mesh) {
  vtkNew<vtkTypeInt64Array> offsets;
  vtkNew<vtkTypeInt64Array> connectivity;
  const auto count = static_cast<vtkIdType>(mesh.cells.size());
  constexpr vtkIdType kCorners = N;
  auto* starts = offsets->WritePointer(0, count + 1);
  auto* ids = connectivity->WritePointer(0, kCorners * count);
  if (starts == nullptr || (ids == nullptr && count > 0)) throw std::bad_alloc();
  prepareMemory(starts, count * sizeof(*starts));
  prepareMemory(ids, N * count * sizeof(*ids));
  starts[0] = 0;
  parallelEach(mesh.cells.size(), [&](std::size_t cell) {
    starts[cell + 1] = kCorners * (static_cast<vtkIdType>(cell) + 1);
    std::ranges::copy(mesh.cells[cell], ids + N * cell);
  });
  vtkNew<vtkCellArray> cells;
  cells->SetData(offsets, connectivity);
  return cells;
}

template <std::size_t N>
void writeAllButCells(const Mesh<N>& mesh, vtkPointSet& dataSet) {
  vtkNew<vtkPoints> points;
  points->SetDataType(mesh.singlePrecision ? VTK_FLOAT : VTK_DOUBLE);
  points->SetNumberOfPoints(static_cast<vtkIdType>(mesh.points.size()));
  parallelEach(mesh.points.size(), [&](std::size_t i) {
    points->SetPoint(static_cast<vtkIdType>(i), mesh.points[i].x, mesh.points[i].y,
                     mesh.points[i].z);
  });
  dataSet.Initialize();
  dataSet.SetPoints(points);
  writeArrays(mesh.arrays, Association::Points, *dataSet.GetPointData());
  writeArrays(mesh.arrays, Association::Cells, *dataSet.GetCellData());
}

}  // namespace

void writeDataSet(const TetMesh& mesh, vtkPointSet& dataSet) {
  writeAllButCells(mesh, dataSet);
  vtkUnstructuredGrid::SafeDownCast(&dataSet)->SetCells(VTK_TETRA, cellsOf(mesh));
}

void writeDataSet(const TriMesh& mesh, vtkPointSet& dataSet) {
  writeAllButCells(mesh, dataSet);
  if (auto* surface = vtkPolyData::SafeDownCast(&dataSet)) {
    surface->SetPolys(cellsOf(mesh));
  } else {
    vtkUnstructuredGrid::SafeDownCast(&dataSet)->SetCells(VTK_TRIANGLE, cellsOf(mesh));
  }
}

void passBlocks(vtkDataObject& input, vtkDataObject& output) {
  auto* composite = vtkCompositeDataSet::SafeDownCast(&output);
  if (composite == nullptr) return output.ShallowCopy(&input);
  auto* source = vtkCompositeDataSet::SafeDownCast(&input);
  composite->CopyStructure(source);
  output.GetFieldData()->PassData(input.GetFieldData());
  const auto at = vtk::TakeSmartPointer(source->NewIterator());
  for (at->InitTraversal(); at->IsDoneWithTraversal() == 0; at->GoToNextItem()) {
    const auto own = vtk::TakeSmartPointer(at->GetCurrentDataObject()->NewInstance());
    own->ShallowCopy(at->GetCurrentDataObject());
    composite->SetDataSet(at, own);
  }
}

}  // namespace tetrascope
