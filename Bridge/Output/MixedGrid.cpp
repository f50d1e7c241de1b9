#include "Bridge/Output/MixedGrid.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Arrays.h"

namespace tetrascope {

void writeMixedGrid(const MixedMesh& mesh, vtkDataObject& output) {
  auto& grid = *vtkUnstructuredGrid::SafeDownCast(&output);
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  for (const Vec3& point : mesh.points) points->InsertNextPoint(point.x, point.y, point.z);
  grid.SetPoints(points);
  grid.Allocate();
  std::vector<vtkIdType> ids;
  for (const CellBlock& block : mesh.blocks) {
    for (std::size_t cell = 0; cell < block.size(); ++cell) {
      const auto nodes =
          std::span(block.nodes).subspan(cell * block.nodesPerCell, block.nodesPerCell);
      ids.assign(nodes.begin(), nodes.end());
      grid.InsertNextCell(static_cast<int>(block.kind), static_cast<vtkIdType>(ids.size()),
                          ids.data());
    }
  }
  grid.Squeeze();
  writeArrays(mesh.arrays, Association::Points, *grid.GetPointData());
  writeArrays(mesh.arrays, Association::Cells, *grid.GetCellData());
}

}  // namespace tetrascope
