#include "Bridge/DataSets.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCellTypes.h>
#include <vtkGenericCell.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>
#include <vtkTypeInt32Array.h>
#include <vtkTypeInt64Array.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <atomic>
#include <optional>

#include "Bridge/Arrays.h"
#include "Bridge/CellSplitter.h"
#include "Core/Support/Error.h"
#include "Core/Support/Parallel.h"

namespace tetrascope {
namespace {

using Dimensions = std::array<int, 3>;

std::optional<Dimensions> latticeOf(vtkDataSet& dataSet) {
  Dimensions points{};
  if (auto* image = vtkImageData::SafeDownCast(&dataSet)) {
    image->GetDimensions(points.data());
  } else if (auto* rectilinear = vtkRectilinearGrid::SafeDownCast(&dataSet)) {
    rectilinear->GetDimensions(points.data());
  } else if (auto* curvilinear = vtkStructuredGrid::SafeDownCast(&dataSet)) {
    curvilinear->GetDimensions(points.data());
  }
  if (std::ranges::min(points) < 2) return {};
  return points;
}

void readPoints(vtkDataSet& dataSet, TetMesh& mesh) {
  checkCellCount(dataSet.GetNumberOfPoints());
  mesh.points = largeVector<Vec3>(dataSet.GetNumberOfPoints());
  const auto readPoint = [&](std::size_t i) {
    std::array<double, 3> p{};
    dataSet.GetPoint(static_cast<vtkIdType>(i), p.data());
    mesh.points[i] = {p[0], p[1], p[2]};
  };
  if (!mesh.points.empty()) readPoint(0);  // datasets are safe for threads only after a first call
  parallelEach(mesh.points.size(), readPoint);
  auto* pointSet = vtkPointSet::SafeDownCast(&dataSet);
  mesh.singlePrecision = pointSet != nullptr && !mesh.points.empty() &&
                         pointSet->GetPoints()->GetDataType() == VTK_FLOAT;
}

/// The two patterns that alternate over a lattice, as offsets from a cell's first point.
std::array<std::vector<Tet>, 2> latticePatterns(vtkDataSet& dataSet, const Dimensions& size) {
  vtkNew<vtkGenericCell> cell;
  const bool isHexahedron = vtkStructuredGrid::SafeDownCast(&dataSet) != nullptr;
  cell->SetCellType(isHexahedron ? VTK_HEXAHEDRON : VTK_VOXEL);
  const double* unit = cell->GetParametricCoords();
  for (int corner = 0; corner < 8; ++corner, unit += 3) {
    cell->GetPointIds()->SetId(
        corner, static_cast<vtkIdType>(unit[0] + size[0] * (unit[1] + size[1] * unit[2])));
  }
  return {ownTriangulation(*cell, 0), ownTriangulation(*cell, 1)};
}

/// These three fill in the mesh's cells, and return the dataset's cell for each.
std::vector<Index> splitLattice(vtkDataSet& dataSet, const Dimensions& size, TetMesh& mesh) {
  const auto patterns = latticePatterns(dataSet, size);
  const std::size_t perCell = patterns[0].size();
  const auto cellCount = static_cast<std::size_t>(dataSet.GetNumberOfCells());
  checkCellCount(perCell * cellCount);
  mesh.tets = largeVector<Tet>(perCell * cellCount);
  std::vector<Index> sources(mesh.tets.size());
  parallelEach(cellCount, [&](std::size_t cell) {
    const std::size_t i = cell % (size[0] - 1);
    const std::size_t j = cell / (size[0] - 1) % (size[1] - 1);
    const std::size_t k = cell / (size[0] - 1) / (size[1] - 1);
    const auto first = static_cast<Index>(i + size[0] * (j + size[1] * k));
    std::size_t next = perCell * cell;
    for (const auto& [a, b, c, d] : patterns[(i + j + k) % 2]) {
      mesh.tets[next] = {first + a, first + b, first + c, first + d};
      sources[next++] = static_cast<Index>(cell);
    }
  });
  return sources;
}

[[noreturn]] void throwBadId() {
  throw Error("A cell of the input refers to a point that does not exist.");
}

template <class Ids>
void copyTetrahedra(Ids& connectivity, TetMesh& mesh) {
  const auto* ids = connectivity.GetPointer(0);
  mesh.tets = largeVector<Tet>(connectivity.GetNumberOfValues() / 4);
  parallelEach(mesh.tets.size(), [&](std::size_t cell) {
    for (std::size_t i = 0; i < 4; ++i) {
      if (static_cast<std::size_t>(ids[4 * cell + i]) >= mesh.points.size()) throwBadId();
      mesh.tets[cell][i] = static_cast<Index>(ids[4 * cell + i]);
    }
  });
}

/// The fast path for a grid of nothing but tetrahedra.
bool copyIfTetrahedra(vtkDataSet& dataSet, TetMesh& mesh) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&dataSet);
  if (grid == nullptr || grid->GetNumberOfCells() == 0 || grid->GetCellType(0) != VTK_TETRA ||
      grid->IsHomogeneous() == 0)
    return false;
  vtkCellArray& cells = *grid->GetCells();
  if (cells.GetNumberOfConnectivityIds() != 4 * cells.GetNumberOfCells()) return false;
  checkCellCount(cells.GetNumberOfCells());
  if (cells.IsStorage64Bit()) {
    copyTetrahedra(*cells.GetConnectivityArray64(), mesh);
  } else {
    copyTetrahedra(*cells.GetConnectivityArray32(), mesh);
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

std::vector<Index> splitCells(vtkDataSet& dataSet, DataSetMesh& result) {
  TetMesh& mesh = result.mesh;
  std::vector<Index> sources;
  CellSplitter splitter(mesh);
  vtkNew<vtkGenericCell> cell;
  vtkNew<vtkIdList> ids;
  for (vtkIdType number = 0; number < dataSet.GetNumberOfCells(); ++number) {
    const int type = dataSet.GetCellType(number);
    if (type == VTK_EMPTY_CELL) continue;
    dataSet.GetCellPoints(number, ids);
    if (std::ranges::any_of(
            *ids, [&](vtkIdType id) { return id < 0 || id >= dataSet.GetNumberOfPoints(); }))
      throwBadId();
    dataSet.GetCell(number, cell);
    if (cell->GetCellDimension() < 3) {
      ++result.cellsWithoutVolume;
      continue;
    }
    splitter.split(*cell->GetRepresentativeCell());
    checkCellCount(mesh.tets.size());
    sources.resize(mesh.tets.size(), static_cast<Index>(number));
  }
  appendCentreValues(splitter.centres(), mesh);
  return sources;
}

/// `sources` is empty if the cells are still the dataset's own.
void dropGhostCells(vtkDataSet& dataSet, TetMesh& mesh, std::vector<Index>& sources) {
  constexpr unsigned kAbsent = vtkDataSetAttributes::DUPLICATECELL |
                               vtkDataSetAttributes::HIDDENCELL | vtkDataSetAttributes::REFINEDCELL;
  vtkUnsignedCharArray* cellFlags = dataSet.GetCellGhostArray();
  vtkUnsignedCharArray* pointFlags = dataSet.GetPointGhostArray();
  if (cellFlags == nullptr && pointFlags == nullptr) return;
  if (sources.empty()) sources = allIndices(mesh.tets.size());
  const auto isHidden = [&](Index point) {
    return pointFlags != nullptr && point < pointFlags->GetNumberOfTuples() &&
           (pointFlags->GetValue(point) & vtkDataSetAttributes::HIDDENPOINT) != 0;
  };
  std::vector<bool> absent(dataSet.GetNumberOfCells());
  for (std::size_t cell = 0; cell < sources.size(); ++cell) {
    const bool flagged =
        cellFlags != nullptr && (cellFlags->GetValue(sources[cell]) & kAbsent) != 0;
    if (flagged || std::ranges::any_of(mesh.tets[cell], isHidden)) absent[sources[cell]] = true;
  }
  std::size_t kept = 0;
  for (std::size_t cell = 0; cell < sources.size(); ++cell) {
    if (absent[sources[cell]]) continue;
    mesh.tets[kept] = mesh.tets[cell];
    sources[kept++] = sources[cell];
  }
  mesh.tets.resize(kept);
  sources.resize(kept);
}

void appendArrays(vtkDataSetAttributes& attributes, Association association, std::size_t count,
                  TetMesh& mesh) {
  for (Array& array : readArrays(attributes, association)) {
    if (array.size() < count) {
      throw Error("The array '" + array.name + "' has " + std::to_string(array.size()) +
                  " values where " + std::to_string(count) + " are needed.");
    }
    array.bytes.resize(count * array.tupleBytes());
    mesh.arrays.push_back(std::move(array));
  }
}

template <class Ids>
void writeCells(const TetMesh& mesh, vtkCellArray& cells) {
  vtkNew<Ids> offsets;
  vtkNew<Ids> connectivity;
  const auto count = static_cast<vtkIdType>(mesh.tets.size());
  auto* starts = offsets->WritePointer(0, count + 1);
  auto* ids = connectivity->WritePointer(0, 4 * count);
  if (starts == nullptr || (ids == nullptr && count > 0)) throw std::bad_alloc();
  preferHugePages(starts, count * sizeof(*starts));
  preferHugePages(ids, 4 * count * sizeof(*ids));
  starts[0] = 0;
  parallelEach(mesh.tets.size(), [&](std::size_t cell) {
    starts[cell + 1] = 4 * static_cast<typename Ids::ValueType>(cell) + 4;
    std::ranges::copy(mesh.tets[cell], ids + 4 * cell);
  });
  cells.SetData(offsets, connectivity);
}

}  // namespace

DataSetMesh readDataSet(vtkDataSet& dataSet) {
  DataSetMesh result;
  TetMesh& mesh = result.mesh;
  readPoints(dataSet, mesh);
  appendArrays(*dataSet.GetPointData(), Association::Points, mesh.points.size(), mesh);
  appendArrays(*dataSet.GetCellData(), Association::Cells, dataSet.GetNumberOfCells(), mesh);

  std::vector<Index> sources;
  if (const auto lattice = latticeOf(dataSet)) {
    sources = splitLattice(dataSet, *lattice, mesh);
  } else if (!copyIfTetrahedra(dataSet, mesh)) {
    sources = splitCells(dataSet, result);
  }
  dropGhostCells(dataSet, mesh, sources);
  for (Array& array : mesh.arrays) {
    if (array.association == Association::Cells && sources.size() == mesh.tets.size())
      array = array.gather(sources);
  }
  dropUnusedPoints(mesh);
  if (const auto bad =
          std::ranges::find_if_not(mesh.points, [](const Vec3& p) { return isFinite(p); });
      bad != mesh.points.end()) {
    throw Error("The input has a point whose coordinates are not finite: (" +
                std::to_string(bad->x) + ", " + std::to_string(bad->y) + ", " +
                std::to_string(bad->z) + ").");
  }
  orientPositively(mesh);
  return result;
}

void writeGrid(const TetMesh& mesh, vtkUnstructuredGrid& grid) {
  vtkNew<vtkPoints> points;
  points->SetDataType(mesh.singlePrecision ? VTK_FLOAT : VTK_DOUBLE);
  points->SetNumberOfPoints(static_cast<vtkIdType>(mesh.points.size()));
  parallelEach(mesh.points.size(), [&](std::size_t i) {
    points->SetPoint(static_cast<vtkIdType>(i), mesh.points[i].x, mesh.points[i].y,
                     mesh.points[i].z);
  });
  vtkNew<vtkCellArray> cells;
  writeCells<vtkTypeInt64Array>(mesh, *cells);
  grid.Initialize();
  grid.SetPoints(points);
  grid.SetCells(VTK_TETRA, cells);
  writeArrays(mesh.arrays, Association::Points, *grid.GetPointData());
  writeArrays(mesh.arrays, Association::Cells, *grid.GetCellData());
}

}  // namespace tetrascope
