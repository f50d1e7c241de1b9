#include "Bridge/Input/ReadVolumeCells.h"

#include <vtkGenericCell.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <optional>

#include "Bridge/Input/CurvedCells.h"
#include "Core/Base/Error.h"

namespace tetrascope {
namespace {

std::optional<CellShape> shapeOf(int type) {
  switch (type) {
    case VTK_TETRA: return CellShape::Tetrahedron;
    case VTK_PYRAMID: return CellShape::Pyramid;
    case VTK_WEDGE: return CellShape::Wedge;
    case VTK_VOXEL:
    case VTK_HEXAHEDRON: return CellShape::Hexahedron;
    default: return {};
  }
}

class CellReader {
 public:
  explicit CellReader(vtkDataSet& dataSet)
      : dataSet_(dataSet),
        grid_(vtkUnstructuredGrid::SafeDownCast(&dataSet)),
        pointCount_(dataSet.GetNumberOfPoints()) {}

  /// Returns false for a cell of a lower dimension.
  bool read(vtkIdType number) {
    const int type = dataSet_.GetCellType(number);
    if (type == VTK_EMPTY_CELL) return true;
    if (type == VTK_POLYHEDRON && grid_ != nullptr) {
      readFaceStream(number);
      return true;
    }
    dataSet_.GetCellPoints(number, ids_);
    if (const auto shape = shapeOf(type)) {
      readFixed(*shape, type == VTK_VOXEL);
      return true;
    }
    for (const vtkIdType id : *ids_) checkPointId(id, pointCount_);
    dataSet_.GetCell(number, cell_);
    if (cell_->GetCellDimension() != 3) return false;
    vtkCell& cell = *cell_->GetRepresentativeCell();
    cell.IsLinear() != 0 ? readFaces(cell) : readCurved(cell);
    return true;
  }

  VolumeCells cells;

 private:
  void add(vtkIdType id) {
    checkPointId(id, pointCount_);
    cells.nodes.members.push_back(static_cast<Index>(id));
  }

  void readFixed(CellShape shape, bool isVoxel) {
    const auto count = static_cast<vtkIdType>(nodeCountOf(shape));
    if (ids_->GetNumberOfIds() < count)
      throw Error("A cell of the input has " + std::to_string(ids_->GetNumberOfIds()) +
                  " points, where its type needs " + std::to_string(count) + ".");
    // A voxel lists its points row by row, not round its faces.
    for (vtkIdType i = 0; i < count; ++i) add(ids_->GetId(isVoxel ? i ^ (i >> 1 & 1) : i));
    cells.endCell(shape);
  }

  /// The stream has the number of faces, and then for each its number of points and their ids.
  void readFaceStream(vtkIdType number) {
    grid_->GetFaceStream(number, ids_);
    for (const vtkIdType* at = ids_->begin() + 1; at < ids_->end(); at += 1 + *at) {
      if (*at < 0 || *at >= ids_->end() - at)
        throw Error("A polyhedron of the input has a damaged list of faces.");
      addFace({at + 1, at + 1 + *at});
    }
    cells.endCell(CellShape::Polyhedron);
  }

  void addFace(std::span<const vtkIdType> face) {
    cells.nodes.members.push_back(static_cast<Index>(face.size()));
    for (const vtkIdType id : face) add(id);
  }

  void readFaces(vtkCell& cell) {
    for (int face = 0, count = cell.GetNumberOfFaces(); face < count; ++face) {
      vtkIdList& ids = *cell.GetFace(face)->GetPointIds();
      addFace({ids.begin(), ids.end()});
    }
    cells.endCell(CellShape::Polyhedron);
  }

  void readCurved(vtkCell& cell) {
    for (const Tet& tet :
         cell.GetNumberOfFaces() == 4 ? ownTriangulation<4>(cell, 0) : splitCurvedCell(cell)) {
      for (const Index point : tet) add(point);
      cells.endCell(CellShape::Tetrahedron);
    }
  }

  vtkDataSet& dataSet_;
  vtkUnstructuredGrid* grid_;
  vtkIdType pointCount_;
  vtkNew<vtkGenericCell> cell_;
  vtkNew<vtkIdList> ids_;
};

}  // namespace

VolumeCells readVolumeCells(vtkDataSet& dataSet, CellOrigins& origins) {
  CellReader reader(dataSet);
  vtkUnsignedCharArray* flags = dataSet.GetCellGhostArray();
  for (vtkIdType number = 0, count = dataSet.GetNumberOfCells(); number < count; ++number) {
    if (flags != nullptr && number < flags->GetNumberOfValues() &&
        (flags->GetValue(number) & kAbsentCell) != 0)
      continue;
    origins.leftOut += std::size_t{!reader.read(number)};
    checkCellCount(reader.cells.nodes.members.size() / 4);
    origins.sources.resize(reader.cells.size(), static_cast<Index>(number));
  }
  return std::move(reader.cells);
}

}  // namespace tetrascope
