#include "Bridge/Lattice.h"

#include <vtkGenericCell.h>
#include <vtkImageData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>

#include <algorithm>

#include "Bridge/CellSplitter.h"

namespace tetrascope {
namespace {

/// The two patterns that alternate over a lattice, as offsets from a cell's first point.
template <std::size_t N>
std::array<std::vector<Simplex<N>>, 2> patternsOf(vtkDataSet& dataSet, const Lattice& size) {
  vtkNew<vtkGenericCell> cell;
  const bool curvilinear = vtkStructuredGrid::SafeDownCast(&dataSet) != nullptr;
  // A quadrilateral would choose its diagonal by its shape.
  cell->SetCellType(N == 3 ? VTK_PIXEL : (curvilinear ? VTK_HEXAHEDRON : VTK_VOXEL));
  const double* unit = cell->GetParametricCoords();
  for (int corner = 0; corner < cell->GetNumberOfPoints(); ++corner, unit += 3) {
    cell->GetPointIds()->SetId(
        corner, static_cast<vtkIdType>(unit[0] + size[0] * (unit[1] + size[1] * unit[2])));
  }
  return {ownTriangulation<N>(*cell, 0), ownTriangulation<N>(*cell, 1)};
}

}  // namespace

std::optional<Lattice> latticeOf(vtkDataSet& dataSet, int dimensions) {
  Lattice points{};
  if (auto* image = vtkImageData::SafeDownCast(&dataSet)) {
    image->GetDimensions(points.data());
  } else if (auto* rectilinear = vtkRectilinearGrid::SafeDownCast(&dataSet)) {
    rectilinear->GetDimensions(points.data());
  } else if (auto* curvilinear = vtkStructuredGrid::SafeDownCast(&dataSet)) {
    curvilinear->GetDimensions(points.data());
  }
  std::stable_partition(points.begin(), points.end(), [](int count) { return count > 1; });
  if (std::ranges::min(points) < 1 || 3 - std::ranges::count(points, 1) != dimensions) return {};
  return points;
}

template <std::size_t N>
void splitLattice(vtkDataSet& dataSet, const Lattice& size, Mesh<N>& mesh) {
  const auto patterns = patternsOf<N>(dataSet, size);
  const std::size_t perCell = patterns[0].size();
  const auto cellCount = static_cast<std::size_t>(dataSet.GetNumberOfCells());
  checkCellCount(perCell * cellCount);
  mesh.cells = largeVector<Simplex<N>>(perCell * cellCount);
  parallelEach(cellCount, [&](std::size_t cell) {
    const std::size_t i = cell % (size[0] - 1);
    const std::size_t j = cell / (size[0] - 1) % (size[1] - 1);
    const std::size_t k = cell / (size[0] - 1) / (size[1] - 1);
    const auto first = static_cast<Index>(i + size[0] * (j + size[1] * k));
    std::size_t next = perCell * cell;
    for (Simplex<N> part : patterns[(i + j + k) % 2]) {
      for (Index& vertex : part) vertex += first;
      mesh.cells[next++] = part;
    }
  });
}

template void splitLattice(vtkDataSet&, const Lattice&, TriMesh&);
template void splitLattice(vtkDataSet&, const Lattice&, TetMesh&);

}  // namespace tetrascope
