#include "Core/Simplify/Sampled/FilledValues.h"

#include "Core/Mesh/Weld.h"
#include "Core/Simplify/Sampled/VertexField.h"
#include "Core/Simplify/Snapshot.h"
#include "Core/Simplify/ValueFit.h"

namespace tetrascope {
namespace {

/// For each cell, the original one at its centroid.
std::vector<Index> cellSources(const Filling& filling, const Locator& original,
                               std::span<const Index> regions) {
  const TetMesh& mesh = filling.mesh;
  std::vector<Index> cells(mesh.cells.size());
  parallelEach(cells.size(), [&](std::size_t cell) {
    const Index hint = original.stars()[filling.sources[mesh.cells[cell][0]]][0] / 4;
    cells[cell] = original.locate(centroid(mesh.corners(mesh.cells[cell])), hint).cell;
  });
  if (regions.empty()) return cells;

  // Where a wall has moved, a centroid can lie in another region. The nearest cell of its own will
  // do.
  std::vector<Box> boxes;
  const Groups byRegion = groupIndices(regions.size(), std::ranges::max(regions) + 1,
                                       [&](Index cell) { return regions[cell]; });
  const Groups strays = groupIndices(cells.size(), byRegion.size() + 1, [&](Index cell) {
    return regions[cells[cell]] == filling.regions[cell] ? byRegion.size() : filling.regions[cell];
  });
  for (std::size_t region = 0; region < byRegion.size(); ++region) {
    if (strays[region].empty()) continue;
    boxes.clear();
    for (const Index cell : byRegion[region]) {
      const Vec3 centre = centroid(original.mesh().corners(original.mesh().cells[cell]));
      boxes.push_back({centre, centre});
    }
    const BoxTree tree(boxes);
    for (const Index cell : strays[region]) {
      const Vec3 centre = centroid(mesh.corners(mesh.cells[cell]));
      tree.forNearest(centre, kInfinity, [&](Index i) {
        cells[cell] = byRegion[region][i];
        return boxes[i].squaredDistance(centre);
      });
    }
  }
  return cells;
}

/// Each search starts in the vertex's own part, and with `slack` it stays there.
void sampleOriginal(const Locator& original, std::span<const Index> cells, const Groups& stars,
                    double slack, TetMesh& mesh) {
  const TetMesh& source = original.mesh();
  for (const Array& array : source.arrays)
    mesh.arrays.push_back(array.association == Association::Cells
                              ? array.gather(cells)
                              : Array(array, mesh.points.size()));
  parallelEach(mesh.points.size(), [&](std::size_t vertex) {
    const Location at = original.locate(mesh.points[vertex], cells[stars[vertex][0] / 4], slack);
    const Index nearest = nearestVertex(source, at);
    for (std::size_t i = 0; i < source.arrays.size(); ++i) {
      if (source.arrays[i].association == Association::Cells) continue;
      if (source.points[nearest] == mesh.points[vertex]) {
        mesh.arrays[i].copyTuple(vertex, source.arrays[i], nearest);
      } else {
        resample(source, source.arrays[i], at, mesh.arrays[i], vertex);
      }
    }
  });
}

Correspondence placesOf(const TetMesh& original, std::span<const Index> order,
                        const Locator& locator, const Progress& progress) {
  Correspondence places{locateInOrder(original, order, locator, progress.part(0, 0.3)), {}};
  const bool withCells = std::ranges::any_of(original.arrays, [](const Array& array) {
    return array.association == Association::Cells && !array.isLabel;
  });
  if (!withCells) return places;
  return correspond(
      original, locator, [&](Index vertex) { return places.ofPoints[vertex].cell; }, true,
      progress.part(0.3, 1));
}

bool twinsAgree(const TetMesh& mesh) {
  const std::vector<Index> twins = firstTwins(mesh.points);
  for (Index point = 0; point < twins.size(); ++point) {
    if (twins[point] != point && !sameValues(mesh.arrays, point, twins[point])) return false;
  }
  return true;
}

/// Moves the places of vertices on a seam into their own part. Returns how much each vertex may
/// count in a fit: nothing, if it is still in another.
std::vector<float> keepToParts(const Locator& original, std::span<const Index> originalParts,
                               const Locator& locator, std::span<const Index> parts,
                               std::span<Location> places) {
  const TetMesh& source = original.mesh();
  std::vector<float> weights(places.size(), 1);
  parallelEach(parts.empty() ? 0 : places.size(), [&](std::size_t vertex) {
    Location& at = places[vertex];
    if (at.cell == kNone) return;
    const Index own = original.stars()[vertex][0] / 4;
    if (parts[at.cell] == originalParts[own]) return;
    const Index near = locator.locate(centroid(source.corners(source.cells[own])), at.cell).cell;
    at = locator.locate(source.points[vertex], near, 1);
    weights[vertex] = parts[at.cell] == originalParts[own] ? 1 : 0;
  });
  return weights;
}

}  // namespace

Simplified<4> withValues(Filling filling, const Locator& original, std::span<const Index> order,
                         std::span<const Index> regions, std::span<const Index> partOfCell,
                         const Progress& progress) {
  const std::vector<Index> cells = cellSources(filling, original, regions);
  Simplified<4> result{std::move(filling.mesh), {}};
  TetMesh& mesh = result.mesh;
  dropUnusedPoints(mesh);
  std::vector<Index> parts(partOfCell.empty() ? 0 : cells.size());
  for (std::size_t cell = 0; cell < parts.size(); ++cell) parts[cell] = partOfCell[cells[cell]];
  // Parts that agree at their seams are fitted as one, so that they go on agreeing.
  const bool agree = parts.empty() || twinsAgree(original.mesh());
  if (!agree) unweldParts(mesh, parts);

  const TetMesh& source = original.mesh();
  if (!source.arrays.empty()) {
    const Locator locator(mesh);
    sampleOriginal(original, cells, locator.stars(), agree ? 0 : 2, mesh);
    Correspondence places = placesOf(source, order, locator, progress);
    const std::vector<float> weights = keepToParts(
        original, partOfCell, locator, agree ? std::span<Index>() : parts, places.ofPoints);
    fitValues(mesh, locator, allIndices(mesh.points.size()), source, weights,
              reportedChannels(source), places);
    result.errors = deviationsOf(source, mesh, places);
  }
  if (!parts.empty() && agree) unweldParts(mesh, parts);
  return result;
}

}  // namespace tetrascope
