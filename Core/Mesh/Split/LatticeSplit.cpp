#include "Core/Mesh/Split/LatticeSplit.h"

#include <map>
#include <set>
#include <unordered_map>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Weld.h"

namespace tetrascope {
namespace {

/// The splits of a cell whose first point is even, and of one whose first is odd. Bits 0, 1 and 2
/// of a node's number are its steps along the axes.
constexpr std::array<std::array<Tet, kTetrahedraPerCube>, 2> kCubeSplits{
    {{{{3, 1, 5, 0}, {0, 3, 2, 6}, {3, 5, 7, 6}, {0, 6, 4, 5}, {0, 3, 6, 5}}},
     {{{0, 1, 2, 4}, {1, 4, 5, 7}, {1, 4, 7, 2}, {1, 2, 7, 3}, {2, 7, 6, 4}}}}};
constexpr std::array<std::array<Tri, 2>, 2> kSquareSplits{
    {{{{0, 1, 3}, {0, 3, 2}}}, {{{0, 1, 2}, {1, 3, 2}}}}};

template <class Cell, std::size_t PerCell>
void applySplits(const std::array<std::array<Cell, PerCell>, 2>& splits, const Lattice& size,
                 bool shifted, Index firstPoint, std::span<Cell> cells) {
  parallelEach(cells.size() / PerCell, [&](std::size_t cell) {
    const std::array<Index, 8> nodes = pointsOfLatticeCell(size, cell);
    std::size_t next = PerCell * cell;
    for (Cell part : splits[std::size_t{isOddPoint(size, shifted, nodes[0])}]) {
      for (Index& vertex : part) vertex = firstPoint + nodes[vertex];
      cells[next++] = part;
    }
  });
}

/// For points of one lattice, those of another at the same positions.
using CommonPoints = std::unordered_map<Index, Index>;

/// Whether an edge of the first lattice spans several of the second's.
bool hasHangingNodes(const Lattice& size, const Lattice& otherSize, const CommonPoints& common) {
  for (const auto& [point, there] : common) {
    for (const Index step : {1, size[0], size[0] * size[1]}) {
      const auto next = common.find(point + step);
      if (next != common.end() && areNeighbours(size, point, next->first) &&
          next->second != there && !areNeighbours(otherSize, there, next->second))
        return true;
    }
  }
  return false;
}

}  // namespace

bool areNeighbours(const Lattice& size, Index a, Index b) {
  std::int64_t steps = 0;
  for (const int count : size) {
    steps += std::abs(std::int64_t{a % count} - b % count);
    a /= count;
    b /= count;
  }
  return steps == 1;
}

void splitLattice(const Lattice& size, bool shifted, Index firstPoint, std::span<Tet> tets) {
  applySplits(kCubeSplits, size, shifted, firstPoint, tets);
}

void splitLattice(const Lattice& size, bool shifted, Index firstPoint, std::span<Tri> triangles) {
  applySplits(kSquareSplits, size, shifted, firstPoint, triangles);
}

bool alignLattices(std::span<PlacedLattice> lattices, std::span<const Vec3> points) {
  if (lattices.size() < 2) return true;
  std::unordered_map<std::uint64_t, std::pair<std::size_t, Index>>
      seen;  // The lattice, and its point.
  std::map<std::pair<std::size_t, std::size_t>, CommonPoints> common;
  for (std::size_t own = 0; own < lattices.size(); ++own) {
    forEachOuterPoint(lattices[own].size, [&](Index point) {
      const auto [other, there] =
          seen.try_emplace(hashOf(points[lattices[own].firstPoint + point]), own, point)
              .first->second;
      if (other == own) return;
      common[{own, other}][point] = there;
      common[{other, own}][there] = point;
    });
  }
  // For each lattice, the others that it touches, and whether their points' oddness differs.
  std::vector<std::set<std::pair<std::size_t, bool>>> contacts(lattices.size());
  for (const auto& [pair, matches] : common) {
    const PlacedLattice& own = lattices[pair.first];
    const PlacedLattice& other = lattices[pair.second];
    if (hasHangingNodes(own.size, other.size, matches)) return false;
    for (const auto& [point, there] : matches)
      contacts[pair.first].emplace(pair.second, isOddPoint(own.size, own.shifted, point) !=
                                                    isOddPoint(other.size, other.shifted, there));
  }
  bool agree = true;
  std::map<std::size_t, bool> flips;
  for (std::size_t first = 0; first < lattices.size(); ++first) {
    std::vector<std::size_t> found;
    if (flips.emplace(first, false).second) found.push_back(first);
    for (std::size_t i = 0; i < found.size(); ++i) {
      for (const auto& [other, differs] : contacts[found[i]]) {
        const bool wanted = flips[found[i]] != differs;
        const auto [flip, isNew] = flips.emplace(other, wanted);
        if (isNew) found.push_back(other);
        agree &= flip->second == wanted;
      }
    }
  }
  for (const auto& [lattice, flip] : flips) lattices[lattice].shifted ^= flip;
  return agree;
}

}  // namespace tetrascope
