#include "Core/Mesh/Weld.h"

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <unordered_map>

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Parallel.h"
#include "Core/Spatial/CountingSort.h"

namespace tetrascope {
namespace {

/// For each part that duplicates cells of earlier parts, those parts. `firstAt` gives the first
/// point at each point's position.
template <std::size_t N>
std::map<Index, std::set<Index>> overlaps(const Mesh<N>& mesh, std::span<const Index> firstAt,
                                          std::span<const Index> parts) {
  std::vector<bool> isCoincident(firstAt.size());
  for (Index point = 0; point < firstAt.size(); ++point) {
    if (firstAt[point] != point) isCoincident[point] = isCoincident[firstAt[point]] = true;
  }
  std::vector<std::pair<Simplex<N>, Index>> cells;
  for (const Simplex<N>& cell : mesh.cells) {
    if (!std::ranges::all_of(cell, [&](Index point) { return isCoincident[point]; })) continue;
    for (Index& point : cells.emplace_back(cell, parts[cell[0]]).first) point = firstAt[point];
    std::ranges::sort(cells.back().first);
  }
  std::ranges::sort(cells);
  std::map<Index, std::set<Index>> earlier;
  for (std::size_t i = 0, first = 0; i < cells.size(); ++i) {
    if (cells[i].first != cells[first].first) first = i;
    for (std::size_t j = first; cells[j].second != cells[i].second; ++j)
      earlier[cells[i].second].insert(cells[j].second);
  }
  return earlier;
}

/// Some files hold a whole body and each of its pieces too. Puts parts that duplicate each other's
/// cells into different layers, and changes `firstAt` so that it only links points of one layer.
/// Returns each part's layer, or an empty list if there is only one layer.
template <std::size_t N>
std::vector<Index> separateLayers(const Mesh<N>& mesh, std::span<const Index> parts,
                                  std::vector<Index>& firstAt) {
  const auto repeats = overlaps(mesh, firstAt, parts);
  if (repeats.empty()) return {};
  std::vector<Index> layers(parts.size());
  for (const auto& [part, others] : repeats) {
    for (const Index other : others) layers[part] = std::max(layers[part], layers[other] + 1);
  }
  std::map<std::pair<Index, Index>, Index> firsts;
  for (Index point = 0; point < firstAt.size(); ++point) {
    const Index layer = layers[parts[point]];
    if (layer != layers[parts[firstAt[point]]])
      firstAt[point] = firsts.try_emplace({firstAt[point], layer}, point).first->second;
  }
  return layers;
}

}  // namespace

std::uint64_t hashOf(const Vec3& position) {
  const auto bits = [](double x) { return std::bit_cast<std::uint64_t>(x + 0.0); };  // -0 becomes 0
  return mixBits(mixBits(mixBits(bits(position.x)) ^ bits(position.y)) ^ bits(position.z));
}

std::vector<Index> firstCoincidentPoints(std::span<const Vec3> points) {
  std::vector<Index> hashes = largeVector<Index>(points.size());
  parallelEach(points.size(),
               [&](std::size_t i) { hashes[i] = static_cast<Index>(hashOf(points[i])); });
  // The points are grouped by hash, so that each group's hash table fits in cache.
  constexpr std::size_t kPointsPerGroup = 8192;
  const std::size_t groupCount = points.size() / kPointsPerGroup + 1;
  const Groups groups = groupIndices(points.size(), groupCount,
                                     [&](Index i) { return hashes[i] * groupCount >> 32; });
  std::vector<std::vector<std::array<Index, 2>>> pairs(groupCount);
  parallelTasks(groupCount, [&](std::size_t group) {
    std::vector<std::array<Index, 2>> table(std::bit_ceil(2 * groups[group].size() + 1),
                                            {0, kNone});
    for (const Index i : groups[group]) {
      std::size_t at = hashes[i] & (table.size() - 1);
      while (table[at][1] != kNone &&
             (table[at][0] != hashes[i] || points[table[at][1]] != points[i]))
        at = (at + 1) & (table.size() - 1);
      if (table[at][1] == kNone) table[at] = {hashes[i], i};
      if (table[at][1] != i) pairs[group].push_back({i, table[at][1]});
    }
  });
  std::vector<Index> firstAt;
  for (const auto& found : pairs) {
    if (firstAt.empty() && !found.empty()) firstAt = allIndices(points.size());
    for (const auto& [point, first] : found) firstAt[point] = first;
  }
  return firstAt;
}

template <std::size_t N>
std::vector<Index> connectedParts(const Mesh<N>& mesh) {
  std::vector<Index> parents = allIndices(mesh.points.size());
  const auto root = [&](Index point) { return rootOf(parents, point); };
  for (const Simplex<N>& cell : mesh.cells) {
    Simplex<N> roots{};
    std::ranges::transform(cell, roots.begin(), root);
    const Index lowest = std::ranges::min(roots);
    for (const Index other : roots) parents[other] = lowest;
  }
  for (Index& parent : parents) parent = parents[parent];
  return parents;
}

CoincidentPoints findCoincidentPoints(const TriMesh& mesh) {
  CoincidentPoints coincident{firstCoincidentPoints(mesh.points), {}};
  if (coincident.first.empty()) return coincident;
  const std::vector<Index> parts = connectedParts(mesh);
  const std::vector<Index> layers = separateLayers(mesh, parts, coincident.first);
  for (std::size_t i = 0; i < layers.size(); ++i)
    coincident.layerOfPoint.push_back(layers[parts[i]]);
  return coincident;
}

template <std::size_t N>
std::optional<WeldedMesh<N>> weldParts(const Mesh<N>& mesh) {
  std::vector<Index> firstAt = firstCoincidentPoints(mesh.points);
  if (firstAt.empty()) return {};
  const std::vector<Index> parts = connectedParts(mesh);
  const std::vector<Index> layers = separateLayers(mesh, parts, firstAt);
  const auto onSeam = [&](Index point) { return parts[firstAt[point]] != parts[point]; };

  // If any point at a position has other values, none there is welded: the seam must stay as it is.
  std::vector<bool> differs(firstAt.size());
  bool anySeam = false;
  std::size_t partCount = 0;
  for (Index point = 0; point < firstAt.size(); ++point) {
    anySeam |= onSeam(point);
    partCount += std::size_t{parts[point] == point};
    if (onSeam(point) && !sameValues(mesh.arrays, point, firstAt[point]))
      differs[firstAt[point]] = true;
  }
  if (!anySeam && layers.empty()) return {};

  WeldedMesh<N> welded{mesh, {}};
  std::vector<Index> kept;
  std::vector<Index> numbers(firstAt.size());
  for (Index point = 0; point < firstAt.size(); ++point) {
    if (onSeam(point) && !differs[firstAt[point]]) {
      numbers[point] = numbers[firstAt[point]];
      continue;
    }
    numbers[point] = static_cast<Index>(kept.size());
    kept.push_back(point);
    if (!layers.empty()) welded.seams.layerOfPoint.push_back(layers[parts[point]]);
    if (differs[firstAt[point]]) welded.seams.unwelded.push_back(numbers[point]);
  }
  selectPoints(welded.mesh, kept);
  for (Simplex<N>& cell : welded.mesh.cells) {
    if (mesh.cells.size() >= kSmallestPart * partCount)
      welded.seams.partOfCell.push_back(parts[cell[0]]);
    for (Index& vertex : cell) vertex = numbers[vertex];
  }
  return welded;
}

template <std::size_t N>
std::vector<Index> unweldParts(Mesh<N>& mesh, std::span<const Index> partOfCell) {
  std::vector<Index> sources = allIndices(mesh.points.size());
  std::vector<Index> firstPart(mesh.points.size(), kNone);
  std::unordered_map<std::uint64_t, Index> copies;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
    for (Index& vertex : mesh.cells[cell]) {
      if (firstPart[vertex] == kNone) firstPart[vertex] = partOfCell[cell];
      if (firstPart[vertex] == partOfCell[cell]) continue;
      const auto [copy, isNew] = copies.try_emplace(std::uint64_t{vertex} << 32 | partOfCell[cell],
                                                    static_cast<Index>(sources.size()));
      if (isNew) sources.push_back(vertex);
      vertex = copy->second;
    }
  }
  selectPoints(mesh, sources);
  return {sources.begin() + std::ssize(firstPart), sources.end()};
}

template std::vector<Index> connectedParts(const TriMesh&);
template std::optional<WeldedMesh<3>> weldParts(const TriMesh&);
template std::optional<WeldedMesh<4>> weldParts(const TetMesh&);
template std::vector<Index> unweldParts(TriMesh&, std::span<const Index>);
template std::vector<Index> unweldParts(TetMesh&, std::span<const Index>);

}  // namespace tetrascope
