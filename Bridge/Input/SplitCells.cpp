#include "Bridge/Input/SplitCells.h"

#include <vtkCellArray.h>
#include <vtkGenericCell.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>

#include "Bridge/Input/Lattice.h"
#include "Bridge/Input/ReadVolumeCells.h"
#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Split/SplitVolumeCells.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

template <class Ids, std::size_t N>
void copyIds(Ids& connectivity, Mesh<N>& mesh) {
  const auto* ids = connectivity.GetPointer(0);
  mesh.cells = largeVector<Simplex<N>>(connectivity.GetNumberOfValues() / N);
  parallelEach(mesh.cells.size(), [&](std::size_t cell) {
    for (std::size_t i = 0; i < N; ++i) {
      checkPointId(ids[N * cell + i], mesh.points.size());
      mesh.cells[cell][i] = static_cast<Index>(ids[N * cell + i]);
    }
  });
}

/// The dataset's cells if all are tetrahedra, or all triangles; else null.
template <std::size_t N>
vtkCellArray* simplicesOf(vtkDataSet& dataSet) {
  const vtkIdType count = dataSet.GetNumberOfCells();
  if (count == 0) return nullptr;
  if (auto* surface = vtkPolyData::SafeDownCast(&dataSet)) {
    const bool plain = N == 3 && surface->GetNumberOfPolys() == count;
    return plain && surface->GetPolys()->IsHomogeneous() == 3 ? surface->GetPolys() : nullptr;
  }
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&dataSet);
  const bool plain = grid != nullptr &&
                     grid->GetCellType(0) == (N == 4 ? VTK_TETRA : VTK_TRIANGLE) &&
                     grid->IsHomogeneous() != 0 &&
                     grid->GetCells()->GetNumberOfConnectivityIds() == count * vtkIdType{N};
  return plain ? grid->GetCells() : nullptr;
}

/// The fast path, for cells that need no splitting.
template <std::size_t N>
bool copyIfSimplices(vtkDataSet& dataSet, Mesh<N>& mesh) {
  vtkCellArray* cells = simplicesOf<N>(dataSet);
  if (cells == nullptr) return false;
  checkCellCount(cells->GetNumberOfCells());
  vtkDataArray* ids = cells->GetConnectivityArray();
  if (auto* wide = vtkArrayDownCast<vtkAOSDataArrayTemplate<vtkTypeInt64>>(ids)) {
    copyIds(*wide, mesh);
  } else if (auto* narrow = vtkArrayDownCast<vtkAOSDataArrayTemplate<vtkTypeInt32>>(ids)) {
    copyIds(*narrow, mesh);
  } else {
    return false;
  }
  return true;
}

/// Splits a quadrilateral as the Triangulate filter does, by way of `polygon`. Its own split takes
/// the shorter diagonal, which lies outside some concave ones.
std::vector<Tri> trianglesOf(vtkCell& cell, vtkPolygon& polygon) {
  if (cell.GetCellType() != VTK_QUAD) return ownTriangulation<3>(cell, 0);
  polygon.GetPointIds()->DeepCopy(cell.GetPointIds());
  polygon.GetPoints()->DeepCopy(cell.GetPoints());
  std::vector<Tri> halves = ownTriangulation<3>(polygon, 0);
  return halves.size() == 2 ? halves : ownTriangulation<3>(cell, 0);
}

CellOrigins splitSurfaceCells(vtkDataSet& dataSet, TriMesh& mesh) {
  CellOrigins origins;
  vtkNew<vtkGenericCell> cell;
  vtkNew<vtkIdList> ids;
  vtkNew<vtkPolygon> polygon;
  for (vtkIdType number = 0; number < dataSet.GetNumberOfCells(); ++number) {
    if (dataSet.GetCellType(number) == VTK_EMPTY_CELL) continue;
    dataSet.GetCellPoints(number, ids);
    for (const vtkIdType id : *ids) checkPointId(id, mesh.points.size());
    dataSet.GetCell(number, cell);
    if (cell->GetCellDimension() != 2) {
      ++origins.leftOut;
      continue;
    }
    for (const Tri& triangle : trianglesOf(*cell->GetRepresentativeCell(), *polygon)) {
      if (!repeatsVertex(triangle)) mesh.cells.push_back(triangle);
    }
    checkCellCount(mesh.cells.size());
    origins.sources.resize(mesh.cells.size(), static_cast<Index>(number));
  }
  return origins;
}

}  // namespace

void checkPointId(std::int64_t id, std::size_t pointCount) {
  if (static_cast<std::size_t>(id) >= pointCount)
    throw Error("A cell of the input refers to a point that does not exist.");
}

template <std::size_t N>
std::vector<Simplex<N>> ownTriangulation(vtkCell& cell, int variant) {
  vtkNew<vtkIdList> ids;
  vtkNew<vtkPoints> unused;
  cell.Triangulate(variant, ids, unused);
  std::vector<Simplex<N>> parts(ids->GetNumberOfIds() / N);
  for (std::size_t i = 0; i < N * parts.size(); ++i)
    parts[i / N][i % N] = static_cast<Index>(ids->GetId(static_cast<vtkIdType>(i)));
  return parts;
}

template std::vector<Tri> ownTriangulation<3>(vtkCell&, int);
template std::vector<Tet> ownTriangulation<4>(vtkCell&, int);

CellOrigins splitCells(vtkDataSet& dataSet, SplitContext context, TetMesh& mesh) {
  if (const auto lattice = latticeOf(dataSet, 3)) {
    splitLattice(dataSet, *lattice, context.shifted, mesh);
    return {};
  }
  if (copyIfSimplices(dataSet, mesh)) return {};
  CellOrigins origins;
  CellSplit split = splitVolumeCells(readVolumeCells(dataSet, origins), context.isWhole, mesh);
  parallelEach(split.sources.size(),
               [&](std::size_t tet) { split.sources[tet] = origins.sources[split.sources[tet]]; });
  origins.sources = std::move(split.sources);
  origins.unsound = split.unsound.size();
  return origins;
}

CellOrigins splitCells(vtkDataSet& dataSet, SplitContext context, TriMesh& mesh) {
  if (const auto lattice = latticeOf(dataSet, 2)) {
    splitLattice(dataSet, *lattice, context.shifted, mesh);
    return {};
  }
  if (copyIfSimplices(dataSet, mesh) && std::ranges::none_of(mesh.cells, repeatsVertex<3>))
    return {};
  mesh.cells.clear();
  return splitSurfaceCells(dataSet, mesh);
}

}  // namespace tetrascope
