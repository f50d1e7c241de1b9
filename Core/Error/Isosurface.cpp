#include "Core/Error/Isosurface.h"

#include <algorithm>

#include "Core/Base/Parallel.h"

namespace tetrascope {
namespace {

/// Appends N - 1 points for each piece. `above` are the heights of the corners over the isovalue.
template <std::size_t N>
void cutCell(const std::array<Vec3, N>& corners, const std::array<double, N>& above,
             std::vector<Vec3>& points) {
  std::array<Vec3, 4> crossings;
  std::size_t count = 0;
  for (std::size_t low = 0; low < N; ++low) {
    for (std::size_t high = 0; high < N && above[low] < 0; ++high) {
      if (above[high] < 0) continue;
      crossings[count++] =
          corners[low] + above[low] / (above[low] - above[high]) * (corners[high] - corners[low]);
    }
  }
  // Four crossings come in zigzag order, so each three in a row make half of their quadrilateral.
  for (std::size_t first = 0; first + N - 1 <= count; ++first)
    points.insert(points.end(), crossings.begin() + first, crossings.begin() + first + N - 1);
}

}  // namespace

template <std::size_t N>
Mesh<N - 1> isosurface(const Mesh<N>& mesh, const Array& array, double value) {
  std::vector<double> heights(mesh.points.size());
  parallelEach(heights.size(), [&](std::size_t point) {
    heights[point] = array.get(point, array.components == 1 ? 0 : kMagnitude) - value;
  });
  Mesh<N - 1> result;
  for (const Simplex<N>& cell : mesh.cells) {
    std::array<double, N> above{};
    std::ranges::transform(cell, above.begin(), [&](Index point) { return heights[point]; });
    const auto [low, high] = std::ranges::minmax(above);
    if (low < 0 && high >= 0 && std::isfinite(std::accumulate(above.begin(), above.end(), 0.0)))
      cutCell(mesh.corners(cell), above, result.points);
  }
  checkCellCount(result.points.size() / (N - 1));
  result.cells.resize(result.points.size() / (N - 1));
  for (Index i = 0; i < result.points.size(); ++i) result.cells[i / (N - 1)][i % (N - 1)] = i;
  return result;
}

template Mesh<2> isosurface(const TriMesh&, const Array&, double);
template TriMesh isosurface(const TetMesh&, const Array&, double);

}  // namespace tetrascope
