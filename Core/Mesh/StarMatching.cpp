#include "Core/Mesh/StarMatching.h"

#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

/// Pairs the faces whose lowest vertex is `vertex`. Each face has one such vertex, so threads can
/// work on different vertices without locks. `table` is scratch space for a hash table.
void joinFacesAt(Index vertex, std::span<const Tet> tets, std::span<const Index> star,
                 std::span<const std::uint8_t> solid,
                 std::vector<std::pair<std::uint64_t, Index>>& table,
                 std::vector<Neighbours>& neighbours) {
  table.assign(std::bit_ceil(3 * star.size() + 1), {0, kNone});
  for (const Index corner : star) {
    if (!solid.empty() && solid[corner / 4] == 0) continue;
    const Tet& tet = tets[corner / 4];
    const std::array<Index, 3> others{tet[(corner + 1) % 4], tet[(corner + 2) % 4],
                                      tet[(corner + 3) % 4]};
    for (Index i = 0; i < 3; ++i) {
      const auto [low, high] = std::minmax(others[(i + 1) % 3], others[(i + 2) % 3]);
      if (low < vertex) continue;
      const Index face = corner / 4 * 4 + (corner + 1 + i) % 4;
      const std::uint64_t key = std::uint64_t{low} << 32 | high;
      std::size_t at = mixBits(key) & (table.size() - 1);
      while (table[at].second != kNone && table[at].first != key)
        at = (at + 1) & (table.size() - 1);
      const Index other = table[at].second;
      if (other == kNone) {
        table[at] = {key, face};
      } else {
        joinIfFree(neighbours, face, other);
      }
    }
  }
}

}  // namespace

std::vector<Neighbours> neighboursByStars(std::span<const Tet> tets, const Groups& stars,
                                          std::span<const std::uint8_t> solid) {
  auto neighbours = largeVector<Neighbours>(tets.size(), {kNone, kNone, kNone, kNone});
  parallelChunks(stars.size(), [&](std::size_t begin, std::size_t end) {
    std::vector<std::pair<std::uint64_t, Index>> table;
    for (auto vertex = static_cast<Index>(begin); vertex < end; ++vertex)
      joinFacesAt(vertex, tets, stars[vertex], solid, table, neighbours);
  });
  return neighbours;
}

}  // namespace tetrascope
