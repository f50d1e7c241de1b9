#include "Core/Partition/BorderPoints.h"

namespace tetrascope {

// Each point gets the XOR of the hashes of its faces. A face that two cells have cancels, so the
// result is zero at an inner point, and almost surely not at any other.
std::vector<Index> pointsOnOpenFaces(const TetMesh& mesh) {
  std::vector<std::uint64_t> sums(mesh.points.size());
  for (const Tet& tet : mesh.cells) {
    const auto hash = [&](int slot) { return mixBits(tet[slot]) | 1; };
    const std::array h{hash(0), hash(1), hash(2), hash(3)};
    const std::array faces{h[1] * h[2] * h[3], h[0] * h[2] * h[3], h[0] * h[1] * h[3],
                           h[0] * h[1] * h[2]};
    for (int slot = 0; slot < 4; ++slot)
      sums[tet[slot]] ^= faces[0] ^ faces[1] ^ faces[2] ^ faces[3] ^ faces[slot];
  }
  std::vector<Index> points = allIndices(sums.size());
  std::erase_if(points, [&](Index point) { return sums[point] == 0; });
  return points;
}

std::uint32_t hashOfValues(std::span<const Array> arrays, std::size_t point) {
  std::uint64_t hash = 0;
  for (const Array& array : arrays) {
    if (array.association == Association::Cells || array.isLabel) continue;
    const std::size_t size = array.tupleBytes();
    for (const std::byte byte : std::span(array.bytes).subspan(point * size, size))
      hash = mixBits(hash ^ std::to_integer<std::uint64_t>(byte));
  }
  return static_cast<std::uint32_t>(hash);
}

}  // namespace tetrascope
