#include <algorithm>
#include <cstdlib>

#include "Core/Formats/Tetlod/Directory.h"
#include "Core/Formats/Tetlod/PatchCodec.h"
#include "Core/Formats/Tetlod/VertexCodec.h"
#include "Core/Hierarchy/Cut.h"
#include "Core/Hierarchy/Vertices/VertexHierarchy.h"

namespace tetrascope {
namespace {

Bytes nextBlock(ByteReader& reader) {
  const auto bytes = reader.take(reader.varint());
  return {bytes.begin(), bytes.end()};
}

void readVertices(ByteReader& reader, Model model) {
  const HierarchyInfo info{
      model, {{"", Association::Points, ScalarType::Float32}}, {{0, 0, {0, 1}}}, true};
  const VertexHierarchy hierarchy(
      info, decodeVertexTables(info, [&](std::size_t /*block*/) { return nextBlock(reader); }));
  const auto cut = hierarchy.newCut();
  for (const std::size_t budget : {100, 30})
    cut->adapt({.maximumError = 0.1, .maximumTetrahedra = budget}, {});
}

/// The counts, an array's kind, and then its blocks.
void readPatch(ByteReader& reader) {
  std::uint8_t cells = 0;
  std::uint8_t points = 0;
  std::uint8_t kind = 0;
  reader(cells, points, kind);
  const ArrayInfo array{"", static_cast<Association>(kind % 2),
                        static_cast<ScalarType>(kind / 2 % 10), 1 + kind / 20 % 3};
  const PatchDirectory hierarchy{{.arrays = {array}, .singlePrecision = kind < 128},
                                 {.vertexIdCount = kNone}};
  const PatchInfo info{.cellCount = 1U + cells, .pointCount = 1U + points};
  const Patch patch = decodePatch(hierarchy, info, std::array<std::size_t, 1>{},
                                  [&](std::size_t /*block*/) { return nextBlock(reader); });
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

/// These are the bytes behind the checksums and zstd. A directory starts with 0, and the blocks of
/// a vertex-level model with its number.
void read(std::span<const std::byte> bytes) {
  try {
    ByteReader reader(bytes);
    if (reader.take(1)[0] == std::byte{0}) {
      const PatchHierarchy hierarchy(decodeDirectory(bytes, 1 + bytes.size() % 2).info, nullptr);
    } else if (const auto model = static_cast<Model>(bytes[0]);
               model == Model::Predictive || model == Model::HalfEdge) {
      readVertices(reader, model);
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
