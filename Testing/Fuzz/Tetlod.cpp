#include <algorithm>
#include <cstdlib>

#include "Core/Storage/Directory.h"
#include "Core/Storage/PatchCodec.h"

namespace tetrascope {
namespace {

/// The counts, an array's kind, and then blocks that each start with their size.
void readPatch(ByteReader& reader) {
  std::uint8_t cells = 0;
  std::uint8_t points = 0;
  std::uint8_t kind = 0;
  reader(cells, points, kind);
  const ArrayInfo array{"", static_cast<Association>(kind % 2),
                        static_cast<ScalarType>(kind / 2 % 10), 1 + kind / 20 % 3};
  const HierarchyInfo hierarchy{
      .arrays = {array}, .singlePrecision = kind < 128, .vertexIdCount = kNone};
  const PatchInfo info{.cellCount = 1U + cells, .pointCount = 1U + points};
  const Patch patch =
      decodePatch(hierarchy, info, std::array<std::size_t, 1>{}, [&](std::size_t /*block*/) {
        const auto bytes = reader.take(reader.varying());
        return Bytes(bytes.begin(), bytes.end());
      });
  const TetMesh& mesh = patch.mesh;
  const auto isWild = [&](const Tet& tet) { return std::ranges::max(tet) >= mesh.points.size(); };
  if (mesh.arrays[0].size() != mesh.count(array.association) ||
      std::ranges::any_of(mesh.cells, isWild))
    std::abort();
  // Whatever was read must survive being written again.
  const std::vector<Bytes> blocks = encodePatch(patch);
  try {
    decodePatch(hierarchy, info, {}, [&](std::size_t block) { return blocks[block]; });
  } catch (const Error&) {
    std::abort();
  }
}

/// These are the bytes behind the checksums and zstd. A directory starts with 0.
void read(std::span<const std::byte> bytes) {
  try {
    ByteReader reader(bytes);
    if (reader.take(1)[0] == std::byte{0}) {
      const Hierarchy hierarchy(decodeDirectory(bytes).info, nullptr);
    } else {
      readPatch(reader);
    }
  } catch (const Error&) {
    return;
  }
}

}  // namespace
}  // namespace tetrascope

extern "C" int LLVMFuzzerTestOneInput(const std::byte* data, std::size_t size) {
  tetrascope::read({data, size});
  return 0;
}
