#include <gtest/gtest.h>

#include <set>

#include "Core/Formats/Tetlod/Block.h"
#include "Core/Formats/Tetlod/PatchCodec.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

Patch patchOf(TetMesh mesh) {
  dropUnusedPoints(mesh);
  std::vector<Index> ids = allIndices(mesh.points.size());
  return {std::move(mesh), std::move(ids)};
}

Patch decoded(const Patch& patch, const std::vector<Bytes>& blocks) {
  const PatchDirectory info{
      {.arrays = patch.mesh.arrayInfos(), .singlePrecision = patch.mesh.singlePrecision},
      {.vertexIdCount = static_cast<Index>(patch.vertexIds.size())}};
  const PatchInfo size{.cellCount = static_cast<Index>(patch.mesh.cells.size()),
                       .pointCount = static_cast<Index>(patch.mesh.points.size())};
  return decodePatch(info, size, allIndices<std::size_t>(info.arrays.size()), [&](std::size_t i) {
    EXPECT_LE(blocks[i].size(), largestBlock(info, size, i));
    return blocks[i];
  });
}

/// Each cell as its ids, in the least order that keeps its winding, and all the bytes that go with
/// it.
std::multiset<std::string> contentOf(const Patch& patch) {
  std::multiset<std::string> cells;
  for (std::size_t cell = 0; cell < patch.mesh.cells.size(); ++cell) {
    Tet tet = patch.mesh.cells[cell];
    bool odd = false;
    for (int i = 0; i < 12; ++i) {
      if (patch.vertexIds[tet[i % 3]] <= patch.vertexIds[tet[i % 3 + 1]]) continue;
      std::swap(tet[i % 3], tet[i % 3 + 1]);
      odd = !odd;
    }
    ByteWriter writer;
    writer(odd && !repeatsVertex(tet));
    for (const Index vertex : tet) {
      const Vec3& p = patch.mesh.points[vertex];
      writer(patch.vertexIds[vertex], p.x, p.y, p.z);
    }
    for (const Array& array : patch.mesh.arrays)
      writer.raw(array
                     .gather(array.association == Association::Points
                                 ? std::vector(tet.begin(), tet.end())
                                 : std::vector{static_cast<Index>(cell)})
                     .bytes);
    const Bytes bytes = std::move(writer).release();
    cells.emplace(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  }

  return cells;
}

TEST(PatchCodec, KeepsEveryBitOfAnyCellsAndValues) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    Random random(seed);
    TetMesh mesh = randomMesh(seed, 4);
    mesh.arrays.clear();
    // Holes, repeats, turned cells and cells on any four points, in any order.
    for (unsigned i = 0; i < 3 * seed; ++i) {
      Tet& tet = mesh.cells[random() % mesh.cells.size()];
      if (i % 3 == 0) tet = mesh.cells[random() % mesh.cells.size()];
      if (i % 3 == 1) std::swap(tet[0], tet[1]);
      if (i % 3 == 2) tet[random() % 4] = random() % mesh.points.size();
    }
    std::ranges::shuffle(mesh.cells, random);
    for (int type = 0; type <= static_cast<int>(ScalarType::Float64); ++type) {
      const ArrayInfo info{"", static_cast<Association>(random() % 2),
                           static_cast<ScalarType>(type), 1 + type % 3};
      for (std::byte& byte : mesh.arrays.emplace_back(info, mesh.count(info.association)).bytes)
        byte = static_cast<std::byte>(random() % 3 == 0 ? 0xFF : random());
    }
    const Patch patch = patchOf(mesh);
    EXPECT_TRUE(contentOf(decoded(patch, encodePatch(patch))) == contentOf(patch)) << seed;
  }
}

TEST(PatchCodec, ALatticeTakesAFewBitsACell) {
  TetMesh mesh = cube(16);
  addPointArray(mesh, "f", [](const Vec3& p) { return 1 + p.x + 2 * p.z; });
  std::size_t bytes = 0;
  for (Bytes& block : encodePatch(patchOf(mesh))) bytes += pack(block).size;
  EXPECT_LT(8 * bytes, 4 * mesh.cells.size());
}

TEST(PatchCodec, DamageThatNoChecksumCaughtGivesAnErrorOrASafeMesh) {
  const Patch patch = patchOf(randomMesh(1, 4));
  const std::vector<Bytes> whole = encodePatch(patch);
  Random random(0);
  int refused = 0;
  for (int round = 0; round < 4000; ++round) {
    std::vector<Bytes> blocks = whole;
    Bytes& block = blocks[random() % blocks.size()];
    for (int i = 0; i <= round % 3; ++i)
      block[random() % block.size()] = static_cast<std::byte>(random() >> (round % 2 * 29));
    if (round % 7 == 0) block.resize(random() % block.size());
    try {
      const TetMesh mesh = decoded(patch, blocks).mesh;
      ASSERT_EQ(mesh.arrays[0].size(), mesh.points.size());
      for (const Tet& tet : mesh.cells) ASSERT_LT(std::ranges::max(tet), mesh.points.size());
    } catch (const Error&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 1000);
}

}  // namespace
}  // namespace tetrascope::testing
