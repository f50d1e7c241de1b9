#include "Core/Simplify/Sampled/TransferValues.h"

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Weld.h"
#include "Core/Partition/LocalPartition.h"
#include "Core/Simplify/Sampled/CellSources.h"
#include "Core/Simplify/Sampled/VertexField.h"
#include "Core/Simplify/ValueFit.h"

namespace tetrascope {
namespace {

/// Interpolates the original's point arrays at the mesh's points, and returns the points to which
/// this rank is the nearest. Each search starts in the vertex's own part, and with `slack` it stays
/// there.
std::vector<Index> samplePoints(const OriginalVolume& original, std::span<const Index> cellSources,
                                const Groups& stars, double slack, TetMesh& mesh) {
  const TetMesh& source = original.mesh();
  std::vector<double> distances(mesh.points.size(), kInfinity);
  parallelEach(mesh.points.size(), [&](std::size_t vertex) {
    const auto corner = std::ranges::find_if(
        stars[vertex], [&](Index other) { return cellSources[other / 4] != kNone; });
    if (corner == stars[vertex].end()) return;
    const Vec3& point = mesh.points[vertex];
    const Location at = original.locate(point, cellSources[*corner / 4], slack);
    distances[vertex] = at.outside ? squaredLength(positionOf(source, at) - point) : 0;
    const Index nearest = nearestVertex(source, at);
    for (std::size_t i = 0; i < source.arrays.size(); ++i) {
      if (source.arrays[i].association == Association::Cells) continue;
      if (source.points[nearest] == point) {
        mesh.arrays[i].copyTuple(vertex, source.arrays[i], nearest);
      } else {
        resample(source, source.arrays[i], at, mesh.arrays[i], vertex);
      }
    }
  });
  const std::vector<Index> ranks = nearestRanks(original.comm(), distances);
  std::vector<Index> owned = allIndices(ranks.size());
  std::erase_if(owned, [&](Index vertex) { return ranks[vertex] != original.comm().rank(); });
  return owned;
}

/// Gives every rank the values that each has for the points or cells that it owns.
void allGatherValues(const Communicator& comm, const std::vector<Index>& owned,
                     Association association, TetMesh& mesh) {
  if (comm.isSingleRank()) return;
  const std::vector<Index> items = comm.allGatherConcat(owned);
  for (Array& array : mesh.arrays) {
    if (array.association != association) continue;
    Array given = array.gather(owned);
    given.bytes = comm.allGatherConcat(given.bytes);
    for (std::size_t i = 0; i < items.size(); ++i) array.copyTuple(items[i], given, i);
  }
}

/// Locates the original's vertices in the new mesh, and its centroids too if a cell array needs
/// them.
Correspondence correspondenceOf(const TetMesh& original, std::span<const Index> order,
                                const CellLocator& locator, const Progress& progress) {
  Correspondence correspondence{locateInOrder(original, order, locator, progress.part(0, 0.3)), {}};
  const bool withCells = std::ranges::any_of(original.arrays, [](const Array& array) {
    return array.association == Association::Cells && !array.isLabel;
  });
  if (!withCells) return correspondence;
  return findCorrespondence(
      original, locator, [&](Index vertex) { return correspondence.ofPoints[vertex].cell; }, true,
      progress.part(0.3, 1));
}

bool coincidentPointsAgree(const TetMesh& mesh) {
  const std::vector<Index> firstAt = firstCoincidentPoints(mesh.points);
  for (Index point = 0; point < firstAt.size(); ++point) {
    if (firstAt[point] != point && !sameValues(mesh.arrays, point, firstAt[point])) return false;
  }
  return true;
}

/// Moves the locations of original vertices on a seam into their own part. Returns each vertex's
/// weight in the fit: 0 if it is still in another part, and else 1.
std::vector<float> keepToParts(const CellLocator& original, std::span<const Index> originalParts,
                               const CellLocator& locator, std::span<const Index> parts,
                               std::span<Location> locations) {
  const TetMesh& source = original.mesh();
  std::vector<float> weights(locations.size(), 1);
  parallelEach(parts.empty() ? 0 : locations.size(), [&](std::size_t vertex) {
    Location& at = locations[vertex];
    if (at.cell == kNone) return;
    const Index cell = original.stars()[vertex][0] / 4;
    if (parts[at.cell] == originalParts[cell]) return;
    const Index near = locator.locate(centroid(source.corners(source.cells[cell])), at.cell).cell;
    at = locator.locate(source.points[vertex], near, 1);
    weights[vertex] = parts[at.cell] == originalParts[cell] ? 1 : 0;
  });
  return weights;
}

}  // namespace

Simplified<4> transferValues(Tetrahedralization delaunay, const OriginalVolume& original,
                             std::span<const Index> order, std::span<const Index> regions,
                             std::span<const Index> partOfCell, const Progress& progress) {
  const Communicator& comm = original.comm();
  const std::vector<Index> cells = cellSources(delaunay, original, regions);
  std::vector<Index> ownCells = allIndices(cells.size());
  std::erase_if(ownCells, [&](Index cell) { return cells[cell] == kNone; });
  Simplified<4> result{std::move(delaunay.mesh), {}};
  TetMesh& mesh = result.mesh;
  dropUnusedPoints(mesh);
  std::vector<Index> parts(partOfCell.empty() ? 0 : cells.size());
  for (std::size_t cell = 0; cell < parts.size(); ++cell) parts[cell] = partOfCell[cells[cell]];
  // Parts that agree at their seams are fitted as one, so that they go on agreeing.
  const bool agree = parts.empty() || coincidentPointsAgree(original.mesh());
  if (!agree) unweldParts(mesh, parts);

  const TetMesh& source = original.mesh();
  for (const Array& array : source.arrays) {
    Array& filled = mesh.arrays.emplace_back(array, mesh.count(array.association));
    if (array.association == Association::Points) continue;
    for (const Index cell : ownCells) filled.copyTuple(cell, array, cells[cell]);
  }
  if (!source.arrays.empty()) {
    const CellLocator locator(mesh);
    const std::vector<Index> ownPoints =
        samplePoints(original, cells, locator.stars(), agree ? 0 : 2, mesh);
    allGatherValues(comm, ownCells, Association::Cells, mesh);
    allGatherValues(comm, ownPoints, Association::Points, mesh);
    Correspondence correspondence = correspondenceOf(source, order, locator, progress);
    const std::vector<float> weights = keepToParts(
        original, partOfCell, locator, agree ? std::span<Index>() : parts, correspondence.ofPoints);
    fitValues(mesh, locator, ownPoints, source, weights, allReduceChannels(comm, source.arrays),
              correspondence);
    allGatherValues(comm, ownPoints, Association::Points, mesh);
    result.errors = allReduceErrors(comm, sampledErrorsOf(source, mesh, correspondence));
  }
  if (!parts.empty() && agree) unweldParts(mesh, parts);
  if (!comm.isSingleRank()) mesh = extractCells(mesh, ownCells);
  return result;
}

}  // namespace tetrascope
