#include "Core/Mesh/Adjacency.h"

#include <bit>
#include <utility>

#include "Core/Base/Parallel.h"
#include "Core/Mesh/StarMatching.h"

namespace tetrascope {
namespace {

/// A face's box grows by this fraction of its diagonal, so that it holds the points that count as
/// lying on the face.
constexpr double kBoxMargin = 10 * kBarycentricTolerance;

}  // namespace

Adjacency::Adjacency(const TetMesh& mesh, const Groups& stars) {
  std::vector<std::uint8_t> solid(mesh.cells.size());
  parallelEach(solid.size(), [&](std::size_t cell) {
    solid[cell] = static_cast<std::uint8_t>(signedVolume(mesh.corners(mesh.cells[cell])) > 0);
  });
  neighbours = neighboursByStars(mesh.cells, stars, solid);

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
