#include "Core/Mesh/Weld.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <map>
#include <set>
#include <unordered_map>

#include "Core/Support/Parallel.h"

namespace tetrascope {
namespace {

/// Parts smaller than this on average are loose cells of one body, not pieces with a meaning.
constexpr std::size_t kSmallestPart = 100;

/// For each point, the first one in the same place. Empty if no two coincide.
std::vector<Index> firstTwins(std::span<const Vec3> points) {
  const auto bits = [](double x) { return std::bit_cast<std::uint64_t>(x + 0.0); };  // -0 becomes 0
  std::vector<Index> twins(points.size());
  parallelEach(points.size(), [&](std::size_t i) {
    twins[i] = static_cast<Index>(
        scramble(scramble(scramble(bits(points[i].x)) ^ bits(points[i].y)) ^ bits(points[i].z)));
  });
  struct Slot {
    Index hash = 0;
    Index point = kNone;
  };
  std::vector<Slot> table(std::bit_ceil(points.size() + points.size() / 3 + 1));
  const std::size_t mask = table.size() - 1;
  bool any = false;
  for (Index i = 0; i < points.size(); ++i) {
    std::size_t at = twins[i] & mask;
    while (table[at].point != kNone &&
           (table[at].hash != twins[i] || points[table[at].point] != points[i]))
      at = (at + 1) & mask;
    if (table[at].point == kNone) table[at] = {twins[i], i};
    twins[i] = table[at].point;
    any |= twins[i] != i;
  }
  if (!any) twins.clear();
  return twins;
}

/// For each point, the lowest point that cells connect it to.
std::vector<Index> connectedParts(const TetMesh& mesh) {
  std::vector<Index> parents = allIndices(mesh.points.size());
  const auto root = [&](Index point) {
    while (parents[point] != point) point = parents[point] = parents[parents[point]];
    return point;
  };
  for (const Tet& tet : mesh.tets) {
    const Tet roots{root(tet[0]), root(tet[1]), root(tet[2]), root(tet[3])};
    const Index lowest = std::ranges::min(roots);
    for (const Index other : roots) parents[other] = lowest;
  }
  for (Index& parent : parents) parent = parents[parent];
  return parents;
}

/// For each part that repeats cells of earlier parts, those parts.
std::map<Index, std::set<Index>> overlaps(const TetMesh& mesh, std::span<const Index> twins,
                                          std::span<const Index> parts) {
  std::vector<bool> hasTwin(twins.size());
  for (Index point = 0; point < twins.size(); ++point) {
    if (twins[point] != point) hasTwin[point] = hasTwin[twins[point]] = true;
  }
  std::vector<std::pair<Tet, Index>> cells;
  for (const Tet& tet : mesh.tets) {
    if (!std::ranges::all_of(tet, [&](Index point) { return hasTwin[point]; })) continue;
    cells.push_back({{twins[tet[0]], twins[tet[1]], twins[tet[2]], twins[tet[3]]}, parts[tet[0]]});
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
/// into different layers, and only points of one layer stay twins.
void separateLayers(const TetMesh& mesh, std::span<const Index> parts, std::vector<Index>& twins) {
  std::vector<Index> layers(parts.size());
  for (const auto& [part, others] : overlaps(mesh, twins, parts)) {
    for (const Index other : others) layers[part] = std::max(layers[part], layers[other] + 1);
  }
  std::map<std::pair<Index, Index>, Index> firsts;
  for (Index point = 0; point < twins.size(); ++point) {
    const Index layer = layers[parts[point]];
    if (layer != layers[parts[twins[point]]])
      twins[point] = firsts.try_emplace({twins[point], layer}, point).first->second;
  }
}

bool sameValues(const TetMesh& mesh, Index a, Index b) {
  return std::ranges::all_of(mesh.arrays, [&](const Array& array) {
    const std::size_t width = array.tupleBytes();
    return array.association == Association::Cells ||
           std::memcmp(&array.bytes[a * width], &array.bytes[b * width], width) == 0;
  });
}

}  // namespace

std::optional<WeldedMesh> weldParts(const TetMesh& mesh) {
  std::vector<Index> twins = firstTwins(mesh.points);
  if (twins.empty()) return {};
  const std::vector<Index> parts = connectedParts(mesh);
  separateLayers(mesh, parts, twins);
  const auto onSeam = [&](Index point) { return parts[twins[point]] != parts[point]; };

  // If one twin differs, none at that place is welded: the seam there must stay as it is.
  std::vector<bool> differs(twins.size());
  bool anySeam = false;
  std::size_t partCount = 0;
  for (Index point = 0; point < twins.size(); ++point) {
    anySeam |= onSeam(point);
    partCount += std::size_t{parts[point] == point};
    if (onSeam(point) && !sameValues(mesh, point, twins[point])) differs[twins[point]] = true;
  }
  if (!anySeam) return {};

  WeldedMesh welded{mesh, {}};
  std::vector<Index> kept;
  std::vector<Index> numbers(twins.size());
  for (Index point = 0; point < twins.size(); ++point) {
    if (onSeam(point) && !differs[twins[point]]) {
      numbers[point] = numbers[twins[point]];
      continue;
    }
    numbers[point] = static_cast<Index>(kept.size());
    kept.push_back(point);
    if (differs[twins[point]]) welded.seams.unwelded.push_back(numbers[point]);
  }
  selectPoints(welded.mesh, kept);
  for (Tet& tet : welded.mesh.tets) {
    if (mesh.tets.size() >= kSmallestPart * partCount)
      welded.seams.partOfCell.push_back(parts[tet[0]]);
    for (Index& vertex : tet) vertex = numbers[vertex];
  }
  return welded;
}

void unweldParts(TetMesh& mesh, std::span<const Index> partOfCell) {
  std::vector<Index> sources = allIndices(mesh.points.size());
  std::vector<Index> firstPart(mesh.points.size(), kNone);
  std::unordered_map<std::uint64_t, Index> copies;
  for (std::size_t cell = 0; cell < mesh.tets.size(); ++cell) {
    for (Index& vertex : mesh.tets[cell]) {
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

}  // namespace tetrascope
