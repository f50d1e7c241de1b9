#include <gtest/gtest.h>
#include <oneapi/tbb/task_arena.h>

#include "Core/Base/Error.h"
#include "Core/Hierarchy/Patches/Assemble.h"
#include "Core/OutOfCore/BuildOutOfCore.h"
#include "Testing/Unit/Cuts.h"

namespace tetrascope::testing {
namespace {

/// Five runs of the cells, each with points of its own. `change` may alter each.
std::shared_ptr<const PatchHierarchy> built(const TetMesh& mesh, std::size_t cellsPerBrick,
                                            const std::function<void(TetMesh&, int)>& change = {},
                                            Model model = Model::MultiTriangulation) {
  const auto forEach = [&](const MeshPieces::Take& take, const Progress& /*progress*/) {
    const std::vector<Index> cells = allIndices(mesh.cells.size());
    for (int i = 0; i < 5; ++i) {
      TetMesh piece = extractCells(
          mesh, std::span(cells).first(cells.size() * (i + 1) / 5).subspan(cells.size() * i / 5));
      if (change) change(piece, i);
      take(std::move(piece));
    }
  };
  return buildOutOfCore({forEach, cellsPerBrick}, {{}, 4000, model});
}

TEST(OutOfCore, RandomCutsAreConformingAndTheFinestIsTheInput) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    TetMesh mesh = randomMesh(seed, 24);
    addCellArray(mesh, "c", [](const Vec3& p) { return p.x; });
    const auto hierarchy = built(mesh, 20000 + 5000 * seed, {}, static_cast<Model>(seed % 2));
    EXPECT_TRUE(canonical(assemble(*hierarchy, hierarchy->finestPatches())) == canonical(mesh));
    EXPECT_LT(hierarchy->cellCount(hierarchy->coarsestPatches()), mesh.cells.size() / 20);
    Random random(seed);
    for (int round = 0; round < 4; ++round) {
      const TetMesh cut = assemble(*hierarchy, randomCut(*hierarchy, random).patches);
      expectSameTopology(mesh, cut);
      EXPECT_EQ(cut.arrays[0].range(0), mesh.arrays[0].range(0));
    }
  }
}

TEST(OutOfCore, BoundsHoldAcrossPassesAndEstimatesAreNear) {
  TetMesh mesh = cube(13);
  addPointArray(mesh, "f",
                [](const Vec3& p) { return std::sin(9 * p.x) * std::cos(5 * p.y + 3 * p.z); });
  const auto hierarchy = built(mesh, 7000);
  double largest = 0;
  for (Index patch = 0; patch < hierarchy->patches.size(); ++patch) {
    const PatchInfo& info = hierarchy->patches[patch];
    if (info.producer == kNone) continue;
    const double exact = exactLargestError(mesh, assemble(*hierarchy, std::array{patch}), 0);
    EXPECT_LE(exact, info.errors[0].bound);
    if (info.consumer == kNone) largest = std::max(largest, exact);
  }
  EXPECT_NEAR(errorsOf(*hierarchy, hierarchy->coarsestPatches())[0].sampled.largest / largest, 1,
              0.5);
}

TEST(OutOfCore, TheBoundsOfBinarySegmentsHold) {
  const TetMesh mesh = randomMesh(1, 13);
  const auto hierarchy = built(mesh, 7000, {}, Model::BinarySegments);
  const AdaptedMesh cut = hierarchy->newCut()->adapt({.maximumTetrahedra = 2000}, {});
  EXPECT_LE(exactLargestError(mesh, cut.mesh, 0), cut.errors[0].bound);
}

TEST(OutOfCore, ASeamWithUnequalValuesStaysClosed) {
  TetMesh mesh = cube(15);
  addPointArray(mesh, "f", [](const Vec3& p) { return p.x * p.y; });
  const auto hierarchy = built(mesh, 6000, [](TetMesh& piece, int number) {
    for (std::size_t i = 0; i < piece.points.size() && number >= 3; ++i)
      piece.arrays[0].set(i, 0, 5);
  });
  const TetMesh cut = assemble(*hierarchy, hierarchy->coarsestPatches());
  EXPECT_EQ(
      std::ranges::count_if(cut.points, [](const Vec3& p) { return std::abs(p.z - 0.6) < 1e-12; }),
      2 * 16 * 16);
}

TEST(OutOfCore, EachPieceMayNumberItsTextInItsOwnWay) {
  TetMesh mesh = cube(10);
  mesh.arrays.emplace_back(ArrayInfo{"name", Association::Cells, ScalarType::UInt32, 1, true},
                           mesh.cells.size());
  const auto hierarchy = built(mesh, 2000, [](TetMesh& piece, int number) {
    piece.arrays[0].dictionary = {number < 2 ? "low" : "high"};
  });
  const TetMesh finest = assemble(*hierarchy, hierarchy->finestPatches());
  for (Index cell = 0; cell < finest.cells.size(); ++cell)
    ASSERT_EQ(finest.arrays[0].dictionary.at(finest.arrays[0].get(cell, 0)),
              centroid(finest.corners(finest.cells[cell])).z < 0.4 ? "low" : "high");
}

TEST(OutOfCore, AMeshThatCannotShrinkStillEnds) {
  TetMesh mesh = cube(10);
  addPointArray(mesh, "f", [](const Vec3& /*place*/) { return std::nan(""); });
  const auto hierarchy = built(mesh, 1000);
  EXPECT_EQ(hierarchy->cellCount(hierarchy->coarsestPatches()), mesh.cells.size());
}

TEST(OutOfCore, RefusesPiecesWithOtherArrays) {
  EXPECT_THROW(
      built(randomMesh(0, 8), 1000,
            [](TetMesh& piece, int number) { piece.arrays[0].name += std::to_string(number); }),
      Error);
}

TEST(OutOfCore, OneThreadGivesTheSameResult) {
  const TetMesh mesh = randomMesh(2, 16);
  const auto coarsest = [&] {
    const auto hierarchy = built(mesh, 6000);
    return canonical(assemble(*hierarchy, hierarchy->coarsestPatches()));
  };
  EXPECT_TRUE(tbb::task_arena(1).execute(coarsest) == coarsest());
}

}  // namespace
}  // namespace tetrascope::testing
