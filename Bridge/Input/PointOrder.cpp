#include "Bridge/Input/PointOrder.h"

#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <array>

#include "Bridge/Input/Lattice.h"
#include "Core/Geometry/Box.h"

namespace tetrascope {

vtkSmartPointer<vtkDataSet> numberedByPosition(vtkDataSet& dataSet) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&dataSet);
  if (grid == nullptr || grid->GetNumberOfCells() == 0 ||
      (grid->IsHomogeneous() != 0 && grid->GetCellType(0) == VTK_TETRA))
    return &dataSet;
  const vtkIdType count = grid->GetNumberOfPoints();
  std::vector<std::pair<std::array<double, 3>, vtkIdType>> positions(count);
  for (vtkIdType point = 0; point < count; ++point) {
    auto& [position, number] = positions[point];
    grid->GetPoint(number = point, position.data());
    std::ranges::replace_if(
        position, [](double x) { return std::isnan(x); }, kInfinity);
  }
  std::ranges::sort(positions);

  vtkNew<vtkUnstructuredGrid> sorted;
  sorted->SetPoints(vtk::TakeSmartPointer(vtkPoints::New(grid->GetPoints()->GetDataType())));
  sorted->GetPointData()->CopyAllOn();
  sorted->GetPointData()->CopyAllocate(grid->GetPointData(), count);
  std::vector<vtkIdType> numbers(count);
  for (const auto& [position, point] : positions) {
    numbers[point] = sorted->GetPoints()->InsertNextPoint(position.data());
    sorted->GetPointData()->CopyData(grid->GetPointData(), point, numbers[point]);
  }
  sorted->AllocateEstimate(grid->GetNumberOfCells(), 8);
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < grid->GetNumberOfCells(); ++cell) {
    grid->GetCellPoints(cell, ids);
    if (std::ranges::any_of(*ids, [&](vtkIdType id) { return id < 0 || id >= count; }))
      return &dataSet;
    if (grid->GetCellType(cell) == VTK_POLYHEDRON) {
      grid->GetFaceStream(cell, ids);
      vtkUnstructuredGrid::ConvertFaceStreamPointIds(ids, numbers.data());
    } else {
      for (vtkIdType& id : *ids) id = numbers[id];
    }
    sorted->InsertNextCell(grid->GetCellType(cell), ids);
  }
  sorted->GetCellData()->ShallowCopy(grid->GetCellData());
  return sorted;
}

bool startsOdd(const Communicator& comm, vtkDataSet* piece) {
  std::array<int, 3> start{VTK_INT_MAX, VTK_INT_MAX, VTK_INT_MAX};
  if (piece != nullptr && latticeOf(*piece, 3)) {
    const int* extent = piece->GetInformation()->Get(vtkDataObject::DATA_EXTENT());
    start = {extent[0], extent[2], extent[4]};
  }
  std::array<int, 3> corner = start;
  for (const std::array<int, 3>& other : comm.allGather(start)) {
    for (int axis = 0; axis < 3; ++axis) corner[axis] = std::min(corner[axis], other[axis]);
  }
  return ((start[0] ^ corner[0] ^ start[1] ^ corner[1] ^ start[2] ^ corner[2]) & 1) != 0;
}

}  // namespace tetrascope
