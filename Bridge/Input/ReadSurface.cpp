#include "Bridge/Input/ReadSurface.h"

#include <vtkDataSet.h>
#include <vtkGenericCell.h>
#include <vtkPoints.h>
#include <vtkPolygon.h>

#include "Bridge/Input/CurvedCells.h"
#include "Bridge/Input/ReadDataset.h"
#include "Bridge/Versions.h"
#include "Core/Mesh/Dataset/JoinedArrays.h"
#include "Core/Mesh/Split/LatticeSplit.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

/// Splits a quadrilateral as the Triangulate filter does, by way of `polygon`. Its own split takes
/// the shorter diagonal, which lies outside some concave ones.
std::vector<Tri> trianglesOf(vtkCell& cell, vtkPolygon& polygon) {
  if (cell.GetCellType() != VTK_QUAD) return ownTriangulation<3>(cell);
  polygon.GetPointIds()->DeepCopy(cell.GetPointIds());
  polygon.GetPoints()->DeepCopy(cell.GetPoints());
  std::vector<Tri> halves = ownTriangulation<3>(polygon);
  return halves.size() == 2 ? halves : ownTriangulation<3>(cell);
}

/// Fills in the triangles of the cells that are present, and returns the cell that each came from.
std::vector<Index> splitCells(vtkDataSet& dataSet, const DataBlock& block, Triangulated& result) {
  const CellList& cells = block.mesh->cells;
  const std::vector<std::uint8_t> absent = absentCells(block);
  const auto lattice = block.mesh->lattice(2);
  std::vector<Tri>& triangles = result.mesh.cells;
  std::vector<Tri> ofLattice(lattice ? 2 * block.mesh->cellCount() : 0);
  if (lattice) splitLattice(*lattice, false, 0, ofLattice);
  std::vector<Index> sources;
  vtkNew<vtkGenericCell> cell;
  vtkNew<vtkPolygon> polygon;
  for (Index number = 0, count = static_cast<Index>(block.mesh->cellCount()); number < count;
       ++number) {
    const auto add = [&](const Tri& triangle) {
      if (repeatsVertex(triangle)) return;
      triangles.push_back(triangle);
      sources.push_back(number);
    };
    const bool isListed = !block.mesh->isStructured();
    if ((!absent.empty() && absent[number] != 0) || (isListed && cells.types[number] == kEmptyCell))
      continue;
    if (lattice) {
      std::for_each_n(&ofLattice[std::size_t{2} * number], 2, add);
    } else if (isListed && cells.types[number] == VTK_TRIANGLE &&
               cells.points[number].size() == 3) {
      add({cells.points[number][0], cells.points[number][1], cells.points[number][2]});
    } else if (isListed && CellTypes::GetDimension(cells.types[number]) == 2) {
      dataSet.GetCell(number, cell);
      std::ranges::for_each(trianglesOf(*cell->GetRepresentativeCell(), *polygon), add);
    } else {
      ++result.leftOut;
    }
    checkCellCount(triangles.size());
  }
  return sources;
}

}  // namespace

Triangulated readSurface(vtkDataSet& dataSet) {
  DataBlock block = readBlock(dataSet);
  Triangulated result;
  TriMesh& mesh = result.mesh;
  const std::vector<Index> sources = splitCells(dataSet, block, result);
  mesh.singlePrecision = block.mesh->isSinglePrecision();
  mesh.points = largeVector<Vec3>(block.mesh->pointCount());
  block.mesh->copyPositions(mesh.points);
  BlockValues values{std::move(block.arrays), mesh.points.size(), block.mesh->cellCount()};
  fitToBlock(values);
  mesh.arrays = std::move(values.arrays);
  for (Array& array : mesh.arrays) {
    if (array.association == Association::Cells) array = array.gather(sources);
  }
  dropUnusedPoints(mesh);
  checkCoordinates(mesh.points);
  return result;
}

}  // namespace tetrascope
