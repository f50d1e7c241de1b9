#include "Core/Mesh/Mesh.h"

#include <algorithm>
#include <atomic>
#include <sstream>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/Renumbering.h"

namespace tetrascope {

void checkCellCount(std::size_t count) {
  if (count <= kMaxTetrahedra) return;
  throw Error("The mesh would have " + std::to_string(count) +
              " cells; one process holds at most " + std::to_string(kMaxTetrahedra) + ".");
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

template <std::size_t N>
Mesh<N> extractCells(const Mesh<N>& mesh, std::span<const Index> cells,
                     std::vector<Index>* pointIndices) {
  Mesh<N> part;
  part.singlePrecision = mesh.singlePrecision;
  Renumbering renumber(cells.size() / 3);
  part.cells.resize(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    for (std::size_t slot = 0; slot < N; ++slot)
      part.cells[i][slot] = renumber(mesh.cells[cells[i]][slot]);
  }
  std::vector<Index> used = std::move(renumber).release();
  part.points.reserve(used.size());
  for (const Index point : used) part.points.push_back(mesh.points[point]);
  for (const Array& array : mesh.arrays) {
    part.arrays.push_back(array.gather(
        array.association == Association::Points ? std::span<const Index>(used) : cells));
  }
  if (pointIndices != nullptr) *pointIndices = std::move(used);
  return part;
}

template <std::size_t N>
void append(Mesh<N>& mesh, const Mesh<N>& other) {
  checkCellCount(mesh.cells.size() + other.cells.size());
  for (Simplex<N> cell : other.cells) {
    for (Index& vertex : cell) vertex += static_cast<Index>(mesh.points.size());
    mesh.cells.push_back(cell);
  }
  mesh.points.insert(mesh.points.end(), other.points.begin(), other.points.end());
  mesh.singlePrecision &= other.singlePrecision;
  for (std::size_t i = 0; i < mesh.arrays.size(); ++i) {
    std::vector<std::byte>& bytes = mesh.arrays[i].bytes;
    bytes.insert(bytes.end(), other.arrays[i].bytes.begin(), other.arrays[i].bytes.end());
  }
}

template <std::size_t N>
void selectPoints(Mesh<N>& mesh, std::span<const Index> points) {
  std::vector<Vec3> selected(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) selected[i] = mesh.points[points[i]];
  mesh.points = std::move(selected);
  for (Array& array : mesh.arrays) {
    if (array.association == Association::Points) array = array.gather(points);
  }
}

template <std::size_t N>
std::vector<Index> dropUnusedPoints(Mesh<N>& mesh) {
  std::vector<Index> used = usedPoints<N>(mesh.cells, mesh.points.size());
  if (used.size() == mesh.points.size()) return used;
  std::vector<Index> numbers(mesh.points.size());
  for (Index i = 0; i < used.size(); ++i) numbers[used[i]] = i;
  parallelEach(mesh.cells.size(), [&](std::size_t cell) {
    for (Index& vertex : mesh.cells[cell]) vertex = numbers[vertex];
  });
  selectPoints(mesh, used);
  return used;
}

template <std::size_t N>
std::vector<Index> usedPoints(std::span<const Simplex<N>> cells, std::size_t pointCount) {
  std::vector<std::atomic<bool>> isUsed(pointCount);
  parallelEach(cells.size(), [&](std::size_t cell) {
    // Reading first spares most stores, which would take the cache line from the other cores.
    for (const Index vertex : cells[cell]) {
      if (!isUsed[vertex].load(std::memory_order_relaxed))
        isUsed[vertex].store(true, std::memory_order_relaxed);
    }
  });
  std::vector<Index> used;
  for (Index point = 0; point < pointCount; ++point) {
    if (isUsed[point].load(std::memory_order_relaxed)) used.push_back(point);
  }
  return used;
}

template TriMesh extractCells(const TriMesh&, std::span<const Index>, std::vector<Index>*);
template TetMesh extractCells(const TetMesh&, std::span<const Index>, std::vector<Index>*);
template void append(TriMesh&, const TriMesh&);
template void append(TetMesh&, const TetMesh&);
template void selectPoints(TriMesh&, std::span<const Index>);
template void selectPoints(TetMesh&, std::span<const Index>);
template std::vector<Index> dropUnusedPoints(TriMesh&);
template std::vector<Index> dropUnusedPoints(TetMesh&);
template std::vector<Index> usedPoints(std::span<const Tri>, std::size_t);
template std::vector<Index> usedPoints(std::span<const Tet>, std::size_t);

}  // namespace tetrascope
