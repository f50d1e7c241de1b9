#include "Bridge/Input/ReadCells.h"

#include <vtkAOSDataArrayTemplate.h>
#include <vtkCellArray.h>
#include <vtkGenericCell.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/Input/CurvedCells.h"
#include "Bridge/Versions.h"
#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

Index checkedId(std::int64_t id, std::size_t count) {
  if (static_cast<std::size_t>(id) >= count)
    throw Error("A cell of the input refers to a point that does not exist.");
  return static_cast<Index>(id);
}

/// Copies an array of ids below `count`, if it has the type `Id`.
template <class Id>
bool copyIdsOfType(vtkDataArray* array, std::size_t count, std::vector<Index>& ids) {
  auto* typed = vtkArrayDownCast<vtkAOSDataArrayTemplate<Id>>(array);
  if (typed == nullptr) return false;
  const Id* values = typed->GetPointer(0);
  ids = largeVector<Index>(typed->GetNumberOfValues());
  parallelEach(ids.size(), [&](std::size_t i) { ids[i] = checkedId(values[i], count); });
  return true;
}

bool copyIds(vtkDataArray* array, std::size_t count, std::vector<Index>& ids) {
  return copyIdsOfType<vtkTypeInt64>(array, count, ids) ||
         copyIdsOfType<vtkTypeInt32>(array, count, ids);
}

/// The fast way to the cells' types and points, for a grid that has them in plain arrays.
bool copyArrays(vtkUnstructuredGrid& grid, CellList& cells) {
  vtkCellArray& listed = *grid.GetCells();
  checkCellCount(listed.GetNumberOfConnectivityIds() / 4);
  if (!copyIds(listed.GetConnectivityArray(), grid.GetNumberOfPoints(), cells.points.members) ||
      !copyIds(listed.GetOffsetsArray(), cells.points.members.size() + 1, cells.points.starts))
    return false;
  if (!std::ranges::is_sorted(cells.points.starts))
    throw Error("The input's list of cells is damaged.");
  cells.types.assign(grid.GetNumberOfCells(), static_cast<std::uint8_t>(grid.GetCellType(0)));
  if (grid.IsHomogeneous() == 0)
    parallelEach(cells.types.size(), [&](std::size_t cell) {
      cells.types[cell] = static_cast<std::uint8_t>(grid.GetCellType(static_cast<vtkIdType>(cell)));
    });
  return true;
}

void copyCellByCell(vtkDataSet& dataSet, CellList& cells) {
  cells = {};
  vtkNew<vtkIdList> ids;
  const std::size_t pointCount = dataSet.GetNumberOfPoints();
  for (vtkIdType cell = 0, count = dataSet.GetNumberOfCells(); cell < count; ++cell) {
    cells.types.push_back(static_cast<std::uint8_t>(dataSet.GetCellType(cell)));
    dataSet.GetCellPoints(cell, ids);
    for (const vtkIdType id : *ids) cells.points.members.push_back(checkedId(id, pointCount));
    checkCellCount(cells.points.members.size() / 4);
    cells.points.endGroup();
  }
}

void addFace(std::span<const vtkIdType> face, std::size_t pointCount, Groups& streams) {
  streams.members.push_back(static_cast<Index>(face.size()));
  for (const vtkIdType id : face) streams.members.push_back(checkedId(id, pointCount));
}

/// The stream has the number of faces, and then for each its number of points and their ids.
void addFaceStream(vtkIdList& stream, std::size_t pointCount, Groups& streams) {
  for (const vtkIdType* at = stream.begin() + 1; at < stream.end(); at += 1 + *at) {
    if (*at < 0 || *at >= stream.end() - at)
      throw Error("A polyhedron of the input has a damaged list of faces.");
    addFace({at + 1, at + 1 + *at}, pointCount, streams);
  }
}

void addFaces(vtkCell& cell, std::size_t pointCount, Groups& streams) {
  for (int face = 0, count = cell.GetNumberOfFaces(); face < count; ++face) {
    vtkIdList& ids = *cell.GetFace(face)->GetPointIds();
    addFace({ids.begin(), ids.end()}, pointCount, streams);
  }
}

void addSubstitutes(vtkCell& cell, std::size_t pointCount, VolumeCells& substitutes) {
  if (cell.IsLinear() != 0) {
    addFaces(cell, pointCount, substitutes.nodes);
    substitutes.endCell(CellShape::Polyhedron);
    return;
  }
  for (const Tet& tet :
       cell.GetNumberOfFaces() == 4 ? ownTriangulation<4>(cell) : splitCurvedCell(cell)) {
    substitutes.nodes.members.insert(substitutes.nodes.members.end(), tet.begin(), tet.end());
    substitutes.endCell(CellShape::Tetrahedron);
  }
}

}  // namespace

CellList readCells(vtkDataSet& dataSet) {
  CellList cells;
  if (dataSet.GetNumberOfCells() == 0) return cells;
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&dataSet);
  if (grid == nullptr || !copyArrays(*grid, cells)) copyCellByCell(dataSet, cells);

  // For each type, whether its points alone do not describe it. -1 stands for not yet known.
  std::array<int, 256> needsMore{};
  needsMore.fill(-1);
  const std::size_t pointCount = dataSet.GetNumberOfPoints();
  vtkNew<vtkGenericCell> cell;
  vtkNew<vtkIdList> stream;
  for (Index number = 0; number < cells.types.size(); ++number) {
    const std::uint8_t type = cells.types[number];
    if (needsMore[type] < 0)
      needsMore[type] =
          int{type == kPolyhedronCell || (!shapeOf(type) && CellTypes::GetDimension(type) == 3)};
    if (needsMore[type] == 0) continue;
    if (type == kPolyhedronCell && grid != nullptr) {
      grid->GetFaceStream(number, stream);
      addFaceStream(*stream, pointCount, cells.faces);
    } else {
      dataSet.GetCell(number, cell);
      type == kPolyhedronCell
          ? addFaces(*cell, pointCount, cells.faces)
          : addSubstitutes(*cell->GetRepresentativeCell(), pointCount, cells.substitutes);
      cells.substituted.resize(cells.substitutes.size(), number);
    }
    if (type == kPolyhedronCell) cells.faces.endGroup();
  }
  return cells;
}

}  // namespace tetrascope
