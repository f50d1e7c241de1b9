#include "Bridge/Input/SplitCells.h"

#include <vtkCellArray.h>
#include <vtkGenericCell.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>

#include "Bridge/Input/CellSplitter.h"
#include "Bridge/Input/Lattice.h"
#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

[[noreturn]] void throwBadId() {
  throw Error("A cell of the input refers to a point that does not exist.");
}

template <class Ids, std::size_t N>
void copyIds(Ids& connectivity, Mesh<N>& mesh) {
  const auto* ids = connectivity.GetPointer(0);
  mesh.cells = largeVector<Simplex<N>>(connectivity.GetNumberOfValues() / N);
  parallelEach(mesh.cells.size(), [&](std::size_t cell) {
    for (std::size_t i = 0; i < N; ++i) {
      if (static_cast<std::size_t>(ids[N * cell + i]) >= mesh.points.size()) throwBadId();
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

/// A polyhedron's centre gets the mean of its points' values, and the first one's labels.
void appendCentreValues(const Groups& centres, TetMesh& mesh) {
  const std::size_t first = mesh.points.size() - centres.size();
  for (Array& array : mesh.arrays) {
    if (array.association != Association::Points) continue;
    array.bytes.resize(mesh.points.size() * array.tupleBytes());
    for (std::size_t centre = 0; centre < centres.size(); ++centre) {
      array.copyTuple(first + centre, array, centres[centre][0]);
      for (int component = 0; !array.isLabel && component < array.components; ++component) {
        double sum = 0;
        for (const Index point : centres[centre]) sum += array.get(point, component);
        array.set(first + centre, component, sum / static_cast<double>(centres[centre].size()));
      }
    }
  }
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

/// `split(cell)` appends to the mesh's cells.
template <std::size_t N, class Split>
CellOrigins splitEach(vtkDataSet& dataSet, Mesh<N>& mesh, Split split) {
  CellOrigins origins;
  vtkNew<vtkGenericCell> cell;
  vtkNew<vtkIdList> ids;
  const auto isBad = [count = dataSet.GetNumberOfPoints()](vtkIdType id) {
    return id < 0 || id >= count;
  };
  for (vtkIdType number = 0; number < dataSet.GetNumberOfCells(); ++number) {
    if (dataSet.GetCellType(number) == VTK_EMPTY_CELL) continue;
    dataSet.GetCellPoints(number, ids);
    if (std::ranges::any_of(*ids, isBad)) throwBadId();
    dataSet.GetCell(number, cell);
    if (cell->GetCellDimension() != N - 1) {
      ++origins.leftOut;
      continue;
    }
    split(*cell->GetRepresentativeCell());
    checkCellCount(mesh.cells.size());
    origins.sources.resize(mesh.cells.size(), static_cast<Index>(number));
  }
  return origins;
}

}  // namespace

CellOrigins splitCells(vtkDataSet& dataSet, bool shifted, TetMesh& mesh) {
  if (const auto lattice = latticeOf(dataSet, 3)) {
    splitLattice(dataSet, *lattice, shifted, mesh);
    return {};
  }
  if (copyIfSimplices(dataSet, mesh)) return {};
  CellSplitter splitter(mesh);
  CellOrigins origins = splitEach(dataSet, mesh, [&](vtkCell& cell) { splitter.split(cell); });
  appendCentreValues(splitter.centres(), mesh);
  return origins;
}

CellOrigins splitCells(vtkDataSet& dataSet, bool shifted, TriMesh& mesh) {
  if (const auto lattice = latticeOf(dataSet, 2)) {
    splitLattice(dataSet, *lattice, shifted, mesh);
    return {};
  }
  if (copyIfSimplices(dataSet, mesh) && std::ranges::none_of(mesh.cells, repeatsVertex<3>))
    return {};
  mesh.cells.clear();
  vtkNew<vtkPolygon> polygon;
  return splitEach(dataSet, mesh, [&](vtkCell& cell) {
    for (const Tri& triangle : trianglesOf(cell, *polygon)) {
      if (!repeatsVertex(triangle)) mesh.cells.push_back(triangle);
    }
  });
}

}  // namespace tetrascope
