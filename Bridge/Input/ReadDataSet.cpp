#include "Bridge/Input/ReadDataSet.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <sstream>

#include "Bridge/Arrays.h"
#include "Bridge/Input/SplitCells.h"
#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

template <std::size_t N>
void readPoints(vtkDataSet& dataSet, Mesh<N>& mesh) {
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

template <std::size_t N>
void dropGhostCells(vtkDataSet& dataSet, Mesh<N>& mesh, std::vector<Index>& sources) {
  vtkUnsignedCharArray* cellFlags = dataSet.GetCellGhostArray();
  vtkUnsignedCharArray* pointFlags = dataSet.GetPointGhostArray();
  if (cellFlags == nullptr && pointFlags == nullptr) return;
  const auto isHidden = [&](Index point) {
    return pointFlags != nullptr && point < pointFlags->GetNumberOfTuples() &&
           (pointFlags->GetValue(point) & vtkDataSetAttributes::HIDDENPOINT) != 0;
  };
  std::vector<bool> absent(dataSet.GetNumberOfCells());
  for (std::size_t cell = 0; cell < sources.size(); ++cell) {
    const bool flagged =
        cellFlags != nullptr && (cellFlags->GetValue(sources[cell]) & kAbsentCell) != 0;
    if (flagged || std::ranges::any_of(mesh.cells[cell], isHidden)) absent[sources[cell]] = true;
  }
  std::size_t kept = 0;
  for (std::size_t cell = 0; cell < sources.size(); ++cell) {
    if (absent[sources[cell]]) continue;
    mesh.cells[kept] = mesh.cells[cell];
    sources[kept++] = sources[cell];
  }
  mesh.cells.resize(kept);
  sources.resize(kept);
}

template <std::size_t N>
void appendArrays(vtkDataSetAttributes& attributes, Association association, std::size_t count,
                  Mesh<N>& mesh) {
  for (Array& array : readArrays(attributes, association)) {
    if (array.size() < count) {
      throw Error("The array '" + array.name + "' has " + std::to_string(array.size()) +
                  " values where " + std::to_string(count) + " are needed.");
    }
    array.bytes.resize(count * array.tupleBytes());
    mesh.arrays.push_back(std::move(array));
  }
}

/// Drops the ghosts, and gives each cell that is left the values of the one that it came from.
template <std::size_t N>
void followSources(vtkDataSet& dataSet, std::vector<Index> sources, Mesh<N>& mesh) {
  const auto cellCount = static_cast<std::size_t>(dataSet.GetNumberOfCells());
  if (dataSet.GetCellData()->GetNumberOfArrays() == 0 && dataSet.GetPointGhostArray() == nullptr)
    return;
  if (sources.size() < mesh.cells.size()) {
    sources = allIndices(mesh.cells.size());
    for (Index& source : sources) source /= static_cast<Index>(sources.size() / cellCount);
  }
  dropGhostCells(dataSet, mesh, sources);
  for (Array& array : mesh.arrays) {
    if (array.association == Association::Cells) array = array.gather(sources);
  }
}

void checkCoordinates(std::span<const Vec3> points) {
  // Shapes are judged by products of up to six lengths, which must neither overflow nor vanish.
  constexpr double kMaxCoordinate = 1e50;
  const auto bad = std::ranges::find_if_not(points, [](const Vec3& p) {
    return std::abs(p.x) <= kMaxCoordinate && std::abs(p.y) <= kMaxCoordinate &&
           std::abs(p.z) <= kMaxCoordinate;
  });
  if (bad == points.end()) {
    const Vec3 size = boundingBox(points).size();
    const double largest = std::max({size.x, size.y, size.z});
    if (largest > 0 && largest < 1 / kMaxCoordinate)
      throw Error(
          "The input is smaller than 1e-50, where volumes cannot be computed. Scale it with "
          "Transform first.");
    return;
  }
  std::ostringstream position;
  position << "(" << bad->x << ", " << bad->y << ", " << bad->z << ").";
  if (!isFinite(*bad))
    throw Error("The input has a point whose coordinates are not finite: " + position.str());
  throw Error(
      "The input has a point with coordinates beyond 1e50, where volumes cannot be computed: " +
      position.str() + " Scale it with Transform first.");
}

}  // namespace

template <std::size_t N>
DataSetMesh<N> readDataSet(vtkDataSet& dataSet, SplitContext context) {
  Mesh<N> mesh;
  readPoints(dataSet, mesh);
  appendArrays(*dataSet.GetPointData(), Association::Points, mesh.points.size(), mesh);
  appendArrays(*dataSet.GetCellData(), Association::Cells, dataSet.GetNumberOfCells(), mesh);
  CellOrigins origins = splitCells(dataSet, context, mesh);
  followSources(dataSet, std::move(origins.sources), mesh);
  dropUnusedPoints(mesh);
  checkCoordinates(mesh.points);
  if constexpr (N == 4) orientPositively(mesh);
  return {std::move(mesh), origins.leftOut, origins.unsound};
}

template DataSetMesh<3> readDataSet(vtkDataSet&, SplitContext);
template DataSetMesh<4> readDataSet(vtkDataSet&, SplitContext);

}  // namespace tetrascope
