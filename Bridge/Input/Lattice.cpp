#include "Bridge/Input/Lattice.h"

#include <vtkGenericCell.h>
#include <vtkImageData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>

#include <algorithm>
#include <map>

#include "Bridge/Input/SplitCells.h"
#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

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

/// Calls `visit(position, parity)` for each point on a lattice's sides.
template <class Visit>
void forEachOuterPoint(vtkDataSet& dataSet, const Lattice& size, Visit visit) {
  for (vtkIdType k = 0; k < size[2]; ++k) {
    for (vtkIdType j = 0; j < size[1]; ++j) {
      const bool onSide = j == 0 || k == 0 || j + 1 == size[1] || k + 1 == size[2];
      for (vtkIdType i = 0; i < size[0]; i += onSide ? 1 : size[0] - 1) {
        std::array<double, 3> position{};
        dataSet.GetPoint(i + size[0] * (j + size[1] * k), position.data());
        if (std::isfinite(position[0] + position[1] + position[2]))
          visit(position, (i + j + k) % 2 == 1);
      }
    }
  }
}

}  // namespace

std::vector<bool> shiftsOf(std::span<vtkDataSet* const> blocks) {
  using Sighting = std::pair<std::size_t, bool>;  // a block, and a point's parity in it
  std::map<std::array<double, 3>, Sighting> seen;
  std::vector<std::map<std::size_t, bool>> differs(blocks.size());
  for (std::size_t block = 0; block < blocks.size() && blocks.size() > 1; ++block) {
    const auto size = latticeOf(*blocks[block], 3);
    if (!size) continue;
    forEachOuterPoint(
        *blocks[block], *size, [&](const std::array<double, 3>& position, bool parity) {
          const auto [other, itsParity] = seen.try_emplace(position, block, parity).first->second;
          if (other != block) differs[block][other] = differs[other][block] = parity != itsParity;
        });
  }
  std::vector<bool> shifts(blocks.size());
  std::vector<bool> reached(blocks.size());
  for (std::size_t first = 0; first < blocks.size(); ++first) {
    std::vector<std::size_t> found;
    if (!reached[first]) found.push_back(first);
    reached[first] = true;
    for (std::size_t i = 0; i < found.size(); ++i) {
      for (const auto& [other, differ] : differs[found[i]]) {
        if (reached[other]) continue;
        reached[other] = true;
        shifts[other] = shifts[found[i]] != differ;
        found.push_back(other);
      }
    }
  }
  return shifts;
}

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
void splitLattice(vtkDataSet& dataSet, const Lattice& size, bool shifted, Mesh<N>& mesh) {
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
    for (Simplex<N> part : patterns[(i + j + k + std::size_t{shifted}) % 2]) {
      for (Index& vertex : part) vertex += first;
      mesh.cells[next++] = part;
    }
  });
}

template void splitLattice(vtkDataSet&, const Lattice&, bool, TriMesh&);
template void splitLattice(vtkDataSet&, const Lattice&, bool, TetMesh&);

}  // namespace tetrascope
