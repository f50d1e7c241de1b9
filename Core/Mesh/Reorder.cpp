#include "Core/Mesh/Reorder.h"

#include <bit>

#include "Core/Spatial/CountingSort.h"

namespace tetrascope {

namespace {

/// Whether hardly any cell has a point that lies far in memory from those of the cell before.
bool isCoherent(std::span<const Tri> cells) {
  constexpr Index kFar = 2048;
  std::size_t jumps = 0;
  for (std::size_t i = 1; i < cells.size(); ++i)
    jumps += std::size_t{std::ranges::max(cells[i]) > std::ranges::min(cells[i - 1]) + kFar};
  return 20 * jumps <= cells.size();
}

}  // namespace

void sortInSpace(TriMesh& mesh) {
  if (isCoherent(mesh.cells)) return;
  // Some of the cubes along a Morton curve hold the surface, and each of those a few dozen points.
  const int levels = std::clamp(static_cast<int>(std::bit_width(mesh.points.size())) / 2 - 3, 1, 8);
  const Box box = boundingBox(mesh.points);
  const double scale =
      box.diagonal() > 0 ? 0.999 * (1 << levels) / box.size()[box.longestAxis()] : 0;
  std::vector<Index> cubes(mesh.points.size());
  parallelEach(cubes.size(), [&](std::size_t i) {
    const auto [x, y, z] = (scale * (mesh.points[i] - box.low)).as<Index>();
    for (int bit = 0; bit < levels; ++bit)
      cubes[i] |= ((x >> bit & 1) | (y >> bit & 1) << 1 | (z >> bit & 1) << 2) << 3 * bit;
  });
  const std::vector<Index> points =
      groupIndices(cubes.size(), std::size_t{1} << 3 * levels, [&](Index i) {
        return cubes[i];
      }).members;
  std::vector<Index> numbers(points.size());
  for (Index i = 0; i < points.size(); ++i) numbers[points[i]] = i;
  selectPoints(mesh, points);

  const std::vector<Tri> old = mesh.cells;
  const std::vector<Index> cells =
      groupIndices(old.size(), points.size(), [&](Index i) { return numbers[old[i][0]]; }).members;
  parallelEach(cells.size(), [&](std::size_t i) {
    const auto [a, b, c] = old[cells[i]];
    mesh.cells[i] = {numbers[a], numbers[b], numbers[c]};
  });
  for (Array& array : mesh.arrays) {
    if (array.association == Association::Cells) array = array.gather(cells);
  }
}

}  // namespace tetrascope
