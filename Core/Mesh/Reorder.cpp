#include "Core/Mesh/Reorder.h"

#include <bit>

#include "Core/Spatial/CountingSort.h"

namespace tetrascope {

namespace {

/// Whether hardly any cell has a point that lies far in memory from those of the cell before.
bool isCoherent(std::span<const Tri> cells) {
  // A jump is a step of more than so many points. These two trade cache misses against the time
  // that sorting takes.
  constexpr Index kFar = 2048;
  constexpr std::size_t kMaxJumpsOneIn = 20;
  std::size_t jumps = 0;
  for (std::size_t i = 1; i < cells.size(); ++i)
    jumps += std::size_t{std::ranges::max(cells[i]) > std::ranges::min(cells[i - 1]) + kFar};
  return kMaxJumpsOneIn * jumps <= cells.size();
}

}  // namespace

void sortInSpace(TriMesh& mesh) {
  if (isCoherent(mesh.cells)) return;
  // A surface occupies about 4^depth of the 8^depth cubes along the Morton curve. The depth is
  // chosen so that each of those gets a few dozen points, and capped because the counting sort
  // needs a counter for every cube.
  constexpr int kMaxDepth = 8;
  const int depth =
      std::clamp(static_cast<int>(std::bit_width(mesh.points.size())) / 2 - 3, 1, kMaxDepth);
  const Box box = boundingBox(mesh.points);
  constexpr double kInside = 0.999;  // keeps the farthest points inside the last cubes
  const double scale =
      box.diagonal() > 0 ? kInside * (1 << depth) / box.size()[box.longestAxis()] : 0;
  std::vector<Index> cubes(mesh.points.size());
  parallelEach(cubes.size(), [&](std::size_t i) {
    const auto [x, y, z] = (scale * (mesh.points[i] - box.low)).as<Index>();
    for (int bit = 0; bit < depth; ++bit)
      cubes[i] |= ((x >> bit & 1) | (y >> bit & 1) << 1 | (z >> bit & 1) << 2) << 3 * bit;
  });
  const std::vector<Index> points =
      groupIndices(cubes.size(), std::size_t{1} << 3 * depth, [&](Index i) {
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
