#include "Core/Mesh/Adjacency.h"

#include <bit>
#include <utility>

#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

/// A face's box grows by this fraction of its diagonal, so that it holds the points that count as
/// lying on the face.
constexpr double kBoxMargin = 10 * kBarycentricTolerance;

/// Pairs the faces whose lowest vertex is `vertex`. Each face has one such vertex, so threads can
/// work on different vertices without locks. `table` is scratch space for a hash table.
void joinFacesAt(Index vertex, std::span<const Tet> tets, std::span<const Index> star,
                 std::span<const std::uint8_t> solid,
                 std::vector<std::pair<std::uint64_t, Index>>& table,
                 std::vector<Neighbours>& neighbours) {
  table.assign(std::bit_ceil(3 * star.size() + 1), {0, kNone});
  for (const Index corner : star) {
    if (solid[corner / 4] == 0) continue;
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

Adjacency::Adjacency(const TetMesh& mesh, const Groups& stars)
    : neighbours(largeVector<Neighbours>(mesh.cells.size(), {kNone, kNone, kNone, kNone})) {
  std::vector<std::uint8_t> solid(mesh.cells.size());
  parallelEach(solid.size(), [&](std::size_t cell) {
    solid[cell] = static_cast<std::uint8_t>(signedVolume(mesh.corners(mesh.cells[cell])) > 0);
  });
  parallelChunks(stars.size(), [&](std::size_t begin, std::size_t end) {
    std::vector<std::pair<std::uint64_t, Index>> table;
    for (auto vertex = static_cast<Index>(begin); vertex < end; ++vertex)
      joinFacesAt(vertex, mesh.cells, stars[vertex], solid, table, neighbours);
  });

  std::vector<Box> boxes;
  for (Index face = 0; face < 4 * mesh.cells.size(); ++face) {
    if (neighbours[face / 4][face % 4] != kNone || solid[face / 4] == 0) continue;
    boundaryFaces.push_back(face);
    Box box;
    for (const Index vertex : oppositeFace(mesh.cells, face)) box.add(mesh.points[vertex]);
    boxes.push_back(box.expanded(kBoxMargin * box.diagonal()));
  }
  boundaryBoxes = Bvh(boxes);
}

Groups higherNeighbours(std::span<const Tet> tets, const Groups& stars) {
  Groups edges;
  edges.starts.resize(stars.size() + 1);
  std::vector<std::vector<Index>> parts(chunkCount(stars.size()));
  parallelChunks(stars.size(), [&](std::size_t begin, std::size_t end) {
    std::vector<Index>& found = parts[begin / kChunkSize];
    for (auto vertex = static_cast<Index>(begin); vertex < end; ++vertex) {
      // A direct-mapped cache of the neighbours seen. A collision only lists an edge twice.
      constexpr int kCacheBits = 7;
      std::array<Index, 1 << kCacheBits> seen{};
      const std::size_t first = found.size();
      std::size_t count = first;
      found.resize(first + 4 * stars[vertex].size());
      for (const Index corner : stars[vertex]) {
        for (const Index other : tets[corner / 4]) {
          found[count] = other;
          count +=
              std::size_t{other > vertex} &
              std::size_t{std::exchange(seen[other * kFibonacciMultiplier >> (32 - kCacheBits)],
                                        other) != other};
        }
      }
      found.resize(count);
      edges.starts[vertex + 1] = static_cast<Index>(count - first);
    }
  });
  std::partial_sum(edges.starts.begin(), edges.starts.end(), edges.starts.begin());
  edges.members.reserve(edges.starts.back());
  for (const auto& part : parts)
    edges.members.insert(edges.members.end(), part.begin(), part.end());
  return edges;
}

}  // namespace tetrascope
