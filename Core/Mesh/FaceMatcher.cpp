#include "Core/Mesh/FaceMatcher.h"

#include <algorithm>
#include <numeric>

namespace tetrascope {
namespace {

using FaceKey = std::array<Index, 3>;

FaceKey sorted(const FaceKey& face) {
  const auto& [a, b, c] = face;
  const Index low = std::min(std::min(a, b), c);
  const Index high = std::max(std::max(a, b), c);
  return {low, a + b + c - low - high, high};
}

}  // namespace

void matchFaces(std::span<const Tet> tets, std::span<const Index> faces,
                std::span<const Index> vertexIds, std::span<Neighbours> neighbours) {
  struct Slot {
    FaceKey key{};
    Index face = kNone;
  };
  std::vector<Slot> table(std::bit_ceil(faces.size() + faces.size() / 4 + 1));
  const std::size_t mask = table.size() - 1;
  for (const Index face : faces) {
    FaceKey key = oppositeFace(tets, face);
    if (!vertexIds.empty()) key = {vertexIds[key[0]], vertexIds[key[1]], vertexIds[key[2]]};
    key = sorted(key);
    std::size_t at =
        mixBits((std::uint64_t{key[0]} << 40) ^ (std::uint64_t{key[1]} << 20) ^ key[2]) & mask;
    while (table[at].face != kNone && (table[at].key[0] != key[0] || table[at].key[1] != key[1] ||
                                       table[at].key[2] != key[2])) {
      at = (at + 1) & mask;
    }
    const Index other = table[at].face;
    if (other == kNone) {
      table[at] = {key, face};
    } else {
      joinIfFree(neighbours, face, other);
    }
  }
}

std::vector<Neighbours> faceNeighbours(std::span<const Tet> tets) {
  std::vector<Neighbours> neighbours(tets.size(), {kNone, kNone, kNone, kNone});
  std::vector<Index> faces = allIndices(4 * tets.size());
  matchFaces(tets, faces, {}, neighbours);
  return neighbours;
}

std::vector<Tri> boundaryFaces(std::span<const Tet> tets,
                               std::span<const std::uint8_t> mayBeOnBoundary) {
  std::vector<Tet> outer;
  std::vector<Index> faces;
  for (const Tet& tet : tets) {
    int flags = 0;
    for (const Index vertex : tet) flags += mayBeOnBoundary[vertex];
    if (flags < 3) continue;
    for (Index slot = 0; slot < 4; ++slot) {
      if (flags - mayBeOnBoundary[tet[slot]] == 3)
        faces.push_back(static_cast<Index>(4 * outer.size() + slot));
    }
    outer.push_back(tet);
  }
  std::vector<Neighbours> neighbours(outer.size(), {kNone, kNone, kNone, kNone});
  matchFaces(outer, faces, {}, neighbours);
  std::vector<Tri> boundary;
  for (const Index face : faces) {
    if (neighbours[face / 4][face % 4] == kNone) boundary.push_back(oppositeFace(outer, face));
  }
  return boundary;
}

}  // namespace tetrascope
