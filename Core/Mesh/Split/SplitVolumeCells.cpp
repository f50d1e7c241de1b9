#include "Core/Mesh/Split/SplitVolumeCells.h"

#include <algorithm>

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/NearPoints.h"
#include "Core/Mesh/Split/HangingNodes.h"

namespace tetrascope {
namespace {

/// For each point, the first one of another part that it coincides with up to rounding, or else
/// itself. The list is empty if there is no such pair. Only points of `open` faces can be one.
std::vector<Index> seamsOf(const VolumeCells& cells, const Groups& open, const TetMesh& mesh) {
  std::vector<Index> firsts = firstNearPoints(mesh.points, spacingsOf(open, mesh.points),
                                              weldTolerance(mesh, usedBox(open, mesh.points)));
  if (firsts.empty()) return {};
  std::vector<Index> parts = allIndices(mesh.points.size());
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    cells.forEachList(cell, [&](std::span<const Index> points) {
      for (const Index point : points) {
        const Index own = rootOf(parts, point);
        const Index first = rootOf(parts, points[0]);
        parts[std::max(own, first)] = std::min(own, first);
      }
    });
  }
  // Within one part, such points are the two sides of a baffle or a crack.
  bool anySeam = false;
  for (Index point = 0; point < firsts.size(); ++point) {
    if (rootOf(parts, firsts[point]) == rootOf(parts, point)) firsts[point] = point;
    anySeam |= firsts[point] != point;
  }
  return anySeam ? firsts : std::vector<Index>();
}

/// Puts the cells over the first of each set of coincident points, where their values agree.
/// Returns whether they agree everywhere.
bool weld(VolumeCells& cells, std::span<const Index> firsts, const TetMesh& mesh) {
  bool isClosed = true;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    cells.forEachList(cell, [&](std::span<const Index> points) {
      for (const Index& point : points) {
        if (firsts[point] == point) continue;
        const bool agrees = sameValues(mesh.arrays, point, firsts[point]);
        if (agrees) cells.nodes.members[&point - cells.nodes.members.data()] = firsts[point];
        isClosed &= agrees;
      }
    });
  }
  return isClosed;
}

/// Appends the pairs of a cell's points that differ at most by the rounding of doubles.
void findCoincidentNodes(const VolumeCells& cells, std::size_t cell, std::span<const Vec3> points,
                         std::vector<Simplex<2>>& pairs) {
  const double fraction = roundingFraction(false);
  cells.forEachList(cell, [&](std::span<const Index> nodes) {
    double limit = 0;  // A squared distance.
    for (const Index node : nodes)
      limit = std::max(limit, fraction * fraction * dot(points[node], points[node]));
    const auto compare = [&](Index a, Index b) {
      const Vec3 step = points[a] - points[b];
      if (dot(step, step) <= limit && a != b && limit < kInfinity) pairs.push_back({a, b});
    };
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      if (cells.shapes[cell] == CellShape::Polyhedron) {
        compare(nodes[i], nodes[(i + 1) % nodes.size()]);
      } else {
        for (std::size_t j = 0; j < i; ++j) compare(nodes[i], nodes[j]);
      }
    }
  });
}

/// Where cells are collapsed by position, as round an axis, makes them repeat one point instead.
/// Otherwise their neighbours' diagonals would not fit once the edges without length are gone.
void mergeCoincidentNodes(VolumeCells& cells, const TetMesh& mesh) {
  std::vector<std::vector<Simplex<2>>> found(chunkCount(cells.size()));
  parallelEach(cells.size(), [&](std::size_t cell) {
    if (cells.shapes[cell] != CellShape::Tetrahedron)
      findCoincidentNodes(cells, cell, mesh.points, found[cell / kChunkSize]);
  });
  if (std::ranges::all_of(found, [](const auto& pairs) { return pairs.empty(); })) return;
  const ValueNoise noise(mesh.arrays);
  std::vector<Index> firsts = allIndices(mesh.points.size());
  for (const auto& pairs : found) {
    for (const auto& [a, b] : pairs) {
      if (!noise.explains(a, b)) continue;
      const auto [low, high] = std::minmax({rootOf(firsts, a), rootOf(firsts, b)});
      firsts[high] = low;
    }
  }
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    cells.forEachList(cell, [&](std::span<const Index> points) {
      for (const Index& point : points)
        cells.nodes.members[&point - cells.nodes.members.data()] = rootOf(firsts, point);
    });
  }
}

/// The order of the points that decides the diagonals. Coincident points have one key.
std::vector<Index> keysOf(const TetMesh& mesh, std::span<const Index> firsts,
                          const SplitOptions& options) {
  const auto count = static_cast<Index>(mesh.points.size());
  std::vector<Index> keys = allIndices(count);
  if (!options.isWhole) {
    std::vector<std::pair<double, Index>> heights(count);
    for (Index point = 0; point < count; ++point) {
      const double height = dot(mesh.points[point], kSkewDirection);
      heights[point] = {std::isnan(height) ? 0 : height, point};
    }
    std::ranges::sort(heights);
    for (Index i = 0; i < count; ++i) keys[heights[i].second] = i;
  }
  for (Index point = 0; point < options.isOdd.size(); ++point)
    keys[point] += options.isOdd[point] ? count : 0;
  for (Index point = 0; point < firsts.size(); ++point) keys[point] = keys[firsts[point]];
  return keys;
}

}  // namespace

CellSplit splitVolumeCells(VolumeCells cells, const SplitOptions& options, TetMesh& mesh) {
  const std::size_t ownPoints = mesh.points.size();
  mergeCoincidentNodes(cells, mesh);
  Groups open = openFacesOf(cells, ownPoints);
  std::vector<Index> exposed = open.members;
  std::ranges::sort(exposed);
  exposed.erase(std::unique(exposed.begin(), exposed.end()), exposed.end());
  std::vector<Simplex<2>> snaps;
  snapNoise(exposed, mesh.points, snaps);
  const std::vector<Index> firsts = seamsOf(cells, open, mesh);
  VolumeCells welded;
  bool isClosed = true;
  if (!firsts.empty()) {
    welded = cells;
    isClosed = weld(welded, firsts, mesh);
    open = openFacesOf(welded, ownPoints);
  }
  const Groups foreign = options.exchangeFaces ? options.exchangeFaces(open, mesh) : Groups();
  const std::vector<Index> keys = keysOf(mesh, firsts, options);
  auto conforming = withHangingNodes(firsts.empty() ? cells : welded, open, foreign, mesh.points);

  const auto splitInto = [&](const VolumeCells& chosen, bool areBoundary) {
    CellSplit split = splitConformingCells(chosen, keys, areBoundary, options.agreedFans, mesh);
    split.snaps = snaps;
    // Another rank's points are added ones too, but their values come from no point here.
    split.parents.starts.insert(split.parents.starts.begin(), keys.size() - ownPoints, 0);
    return split;
  };
  if (!conforming) {
    CellSplit split = splitInto(cells, options.isWhole && firsts.empty());
    if (firsts.empty() || split.tangled.empty()) return split;
    selectPoints(mesh, allIndices(keys.size()));
  }
  cells = {};
  CellSplit split = splitInto(conforming ? *conforming : welded, options.isWhole && isClosed);
  split.isWelded = !firsts.empty();
  return split;
}

}  // namespace tetrascope
