#include "Bridge/Output/MixedGrid.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Arrays.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Versions.h"

namespace tetrascope {

namespace {

/// The pairs of nodes that trade places when a wedge is mirrored: its corners, and then its
/// middles.
constexpr std::array<std::pair<std::size_t, std::size_t>, 6> kMirroredWedgeNodes{
    {{1, 2}, {4, 5}, {6, 8}, {9, 11}, {13, 14}, {15, 17}}};

void mirrorWedge(std::span<vtkIdType> ids) {
  for (const auto& [a, b] : kMirroredWedgeNodes) {
    if (b < ids.size()) std::swap(ids[a], ids[b]);
  }
}

}  // namespace

void writeMixedGrid(const MixedMesh& mesh, vtkDataObject& output, vtkObject& reader) {
  for (const std::string& warning : mesh.warnings) warn(reader, warning);
  auto& grid = *vtkUnstructuredGrid::SafeDownCast(&output);
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  for (const Vec3& point : mesh.points) points->InsertNextPoint(point.x, point.y, point.z);
  grid.SetPoints(points);
  grid.Allocate();
  std::vector<vtkIdType> ids;
  for (const CellBlock& block : mesh.blocks) {
    const bool mirrors = isLeftHandedWedge(static_cast<int>(block.kind));
    for (std::size_t cell = 0; cell < block.size(); ++cell) {
      const auto nodes =
          std::span(block.nodes).subspan(cell * block.nodesPerCell, block.nodesPerCell);
      ids.assign(nodes.begin(), nodes.end());
      if (mirrors) mirrorWedge(ids);
      grid.InsertNextCell(static_cast<int>(block.kind), static_cast<vtkIdType>(ids.size()),
                          ids.data());
    }
  }
  grid.Squeeze();
  writeArrays(mesh.arrays, Association::Points, *grid.GetPointData());
  writeArrays(mesh.arrays, Association::Cells, *grid.GetCellData());
}

}  // namespace tetrascope
