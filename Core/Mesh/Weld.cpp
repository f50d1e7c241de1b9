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

/// Parts smaller than this on average are loose cells of one body, not pieces with a meaning.
constexpr std::size_t kSmallestPart = 100;

/// For each part that repeats cells of earlier parts, those parts.
template <std::size_t N>
std::map<Index, std::set<Index>> overlaps(const Mesh<N>& mesh, std::span<const Index> twins,
                                          std::span<const Index> parts) {
  std::vector<bool> hasTwin(twins.size());
  for (Index point = 0; point < twins.size(); ++point) {
    if (twins[point] != point) hasTwin[point] = hasTwin[twins[point]] = true;
  }
  std::vector<std::pair<Simplex<N>, Index>> cells;
  for (const Simplex<N>& cell : mesh.cells) {
    if (!std::ranges::all_of(cell, [&](Index point) { return hasTwin[point]; })) continue;
    for (Index& point : cells.emplace_back(cell, parts[cell[0]]).first) point = twins[point];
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

/// Some files hold a whole body and each of its pieces too. Parts that repeat each other's cells go
/// into different layers, and only points of one layer stay twins. Returns each part's layer, or
/// nothing if there is only one.
template <std::size_t N>
std::vector<Index> separateLayers(const Mesh<N>& mesh, std::span<const Index> parts,
                                  std::vector<Index>& twins) {
  const auto repeats = overlaps(mesh, twins, parts);
  if (repeats.empty()) return {};
  std::vector<Index> layers(parts.size());
  for (const auto& [part, others] : repeats) {
    for (const Index other : others) layers[part] = std::max(layers[part], layers[other] + 1);
  }
  std::map<std::pair<Index, Index>, Index> firsts;
  for (Index point = 0; point < twins.size(); ++point) {
    const Index layer = layers[parts[point]];
    if (layer != layers[parts[twins[point]]])
      twins[point] = firsts.try_emplace({twins[point], layer}, point).first->second;
  }
  return layers;
}

}  // namespace

std::uint64_t hashOf(const Vec3& place) {
  const auto bits = [](double x) { return std::bit_cast<std::uint64_t>(x + 0.0); };  // -0 becomes 0
  return mixBits(mixBits(mixBits(bits(place.x)) ^ bits(place.y)) ^ bits(place.z));
}

std::vector<Index> firstCoincidentPoints(std::span<const Vec3> points) {
  std::vector<Index> hashes = largeVector<Index>(points.size());
  parallelEach(points.size(),
               [&](std::size_t i) { hashes[i] = static_cast<Index>(hashOf(points[i])); });
  // Each group's table fits in cache.
  const std::size_t groupCount = points.size() / 8192 + 1;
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
  std::vector<Index> twins;
  for (const auto& found : pairs) {
    if (twins.empty() && !found.empty()) twins = allIndices(points.size());
    for (const auto& [point, first] : found) twins[point] = first;
  }
  return twins;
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
  CoincidentPoints twins{firstCoincidentPoints(mesh.points), {}};
  if (twins.first.empty()) return twins;
  const std::vector<Index> parts = connectedParts(mesh);
  const std::vector<Index> layers = separateLayers(mesh, parts, twins.first);
  for (std::size_t i = 0; i < layers.size(); ++i) twins.layerOfPoint.push_back(layers[parts[i]]);
  return twins;
}

template <std::size_t N>
std::optional<WeldedMesh<N>> weldParts(const Mesh<N>& mesh) {
  std::vector<Index> twins = firstCoincidentPoints(mesh.points);
  if (twins.empty()) return {};
  const std::vector<Index> parts = connectedParts(mesh);
  const std::vector<Index> layers = separateLayers(mesh, parts, twins);
  const auto onSeam = [&](Index point) { return parts[twins[point]] != parts[point]; };

  // If one twin differs, none at that place is welded: the seam there must stay as it is.
  std::vector<bool> differs(twins.size());
  bool anySeam = false;
  std::size_t partCount = 0;
  for (Index point = 0; point < twins.size(); ++point) {
    anySeam |= onSeam(point);
    partCount += std::size_t{parts[point] == point};
    if (onSeam(point) && !sameValues(mesh.arrays, point, twins[point]))
      differs[twins[point]] = true;
  }
  if (!anySeam && layers.empty()) return {};

  WeldedMesh<N> welded{mesh, {}};
  std::vector<Index> kept;
  std::vector<Index> numbers(twins.size());
  for (Index point = 0; point < twins.size(); ++point) {
    if (onSeam(point) && !differs[twins[point]]) {
      numbers[point] = numbers[twins[point]];
      continue;
    }
    numbers[point] = static_cast<Index>(kept.size());
    kept.push_back(point);
    if (!layers.empty()) welded.seams.layerOfPoint.push_back(layers[parts[point]]);
    if (differs[twins[point]]) welded.seams.unwelded.push_back(numbers[point]);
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
void unweldParts(Mesh<N>& mesh, std::span<const Index> partOfCell) {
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
}

template std::vector<Index> connectedParts(const TriMesh&);
template std::optional<WeldedMesh<3>> weldParts(const TriMesh&);
template std::optional<WeldedMesh<4>> weldParts(const TetMesh&);
template void unweldParts(TriMesh&, std::span<const Index>);
template void unweldParts(TetMesh&, std::span<const Index>);

}  // namespace tetrascope
