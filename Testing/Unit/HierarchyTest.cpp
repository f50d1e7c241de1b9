#include <gtest/gtest.h>

#include "Core/Hierarchy/AdaptCut.h"
#include "Core/Hierarchy/Assemble.h"
#include "Core/Hierarchy/BuildHierarchy.h"
#include "Core/Mesh/SampleVolume.h"
#include "Testing/Unit/Cuts.h"

namespace tetrascope::testing {
namespace {

std::shared_ptr<const Hierarchy> build(const TetMesh& mesh, std::size_t segmentSize) {
  return buildHierarchy(mesh, {{}, segmentSize});
}

TEST(Hierarchy, TheFinestCutIsTheInput) {
  TetMesh mesh = sampleVolume(20'000);
  addCellArray(mesh, "c", [](const Vec3& p) { return p.x; });
  const auto hierarchy = build(mesh, 1000);
  const TetMesh finest = assemble(*hierarchy, adaptCut(*hierarchy, {}).patches);
  EXPECT_TRUE(finest.points == mesh.points);
  EXPECT_TRUE(canonical(finest) == canonical(mesh));
  EXPECT_EQ(finest.arrayInfos(), mesh.arrayInfos());
}

TEST(Hierarchy, RandomCutsAreConformingAndKeepTheRange) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const TetMesh mesh = randomMesh(seed, 14);
    const Soundness was = soundness(mesh);
    const auto hierarchy = build(mesh, 300 + 100 * seed);
    EXPECT_LT(hierarchy->cellCount(hierarchy->coarsestPatches()), mesh.cells.size() / 20);
    Random random(seed);
    for (int round = 0; round < 8; ++round) {
      const TetMesh cut = assemble(*hierarchy, randomCut(*hierarchy, random).patches);
      const Soundness is = soundness(cut);
      EXPECT_EQ(is.notPositive + is.badFaces, 0);
      EXPECT_EQ(is.boundaryEuler, was.boundaryEuler);
      EXPECT_EQ(is.euler, was.euler);
      EXPECT_NEAR(is.volume / was.volume, 1, 0.05);
      EXPECT_EQ(cut.arrays[0].range(0), mesh.arrays[0].range(0));
    }
  }
}

TEST(Hierarchy, EveryPatchsBoundHoldsAndTheCoarsestIsTight) {
  for (unsigned seed = 0; seed < 13; ++seed) {
    SCOPED_TRACE(seed);
    TetMesh mesh = seed < 12 ? randomMesh(seed, 9) : sampleVolume(3000);
    addCellArray(mesh, "c", [](const Vec3& p) { return p.x * p.y + (p.z > 0.4 ? 1 : 0); });
    const auto hierarchy = build(mesh, 500);
    for (std::size_t array = 0; array < mesh.arrays.size(); ++array) {
      for (Index patch = 0; patch < hierarchy->patches.size(); ++patch) {
        const PatchInfo& info = hierarchy->patches[patch];
        if (info.producer == kNone) continue;
        const double exact =
            exactLargestError(mesh, assemble(*hierarchy, std::array{patch}), array);
        const ArrayError& error = info.errors[array];
        EXPECT_LE(exact, error.bound);
        if (info.consumer == kNone && mesh.arrays[array].association == Association::Points) {
          EXPECT_LE(error.bound, 1.001 * std::max(exact, error.sampled.largest));
        }
      }
    }
  }
}

TEST(AdaptCut, MeetsTheErrorOrTheBudget) {
  const TetMesh mesh = sampleVolume(60'000);
  const auto hierarchy = build(mesh, 2000);
  AdaptOptions options;
  options.array = 0;
  options.errorIsFractionOfRange = false;
  std::size_t finer = mesh.cells.size() + 1;
  for (const double error : {1.0, 60.0, 200.0}) {
    options.maximumError = error;
    const Cut cut = adaptCut(*hierarchy, options);
    EXPECT_FALSE(cut.limitedByBudget);
    EXPECT_LE(errorsOf(*hierarchy, cut.patches)[0].bound, error);
    EXPECT_LT(hierarchy->cellCount(cut.patches),
              std::exchange(finer, hierarchy->cellCount(cut.patches)));
  }
  options.maximumError = 0;
  options.maximumTetrahedra = 20'000;
  const Cut cut = adaptCut(*hierarchy, options);
  EXPECT_TRUE(cut.limitedByBudget);
  EXPECT_LE(hierarchy->cellCount(cut.patches), 20'000U);
  EXPECT_GT(hierarchy->cellCount(cut.patches), 17'000U);
}

TEST(AdaptCut, KeepsTheOriginalCellsInARegionOrAtAnIsovalue) {
  TetMesh mesh = cube(40);
  addPointArray(mesh, "f", [](const Vec3& p) { return length(p); });
  const auto hierarchy = build(mesh, 1000);
  const auto expectKept = [&](const AdaptOptions& options,
                              const std::function<bool(const Corners&)>& wanted) {
    const auto cellsOf = [&](const TetMesh& whole) {
      std::vector<Index> cells = allIndices(whole.cells.size());
      std::erase_if(cells, [&](Index cell) { return !wanted(whole.corners(whole.cells[cell])); });
      return canonical(extractCells(whole, cells));
    };
    const TetMesh cut = assemble(*hierarchy, adaptCut(*hierarchy, options).patches);
    EXPECT_FALSE(cellsOf(mesh).empty());
    EXPECT_TRUE(cellsOf(cut) == cellsOf(mesh));
    EXPECT_LT(cut.cells.size(), mesh.cells.size() / 2);
  };
  AdaptOptions inRegion;
  inRegion.region = {{0.85, 0.85, 0.85}, {0.95, 0.95, 0.95}};
  expectKept(inRegion,
             [&](const Corners& p) { return inRegion.region.squaredDistance(centroid(p)) == 0; });
  AdaptOptions atValue;
  atValue.isovalues = {0.21};
  expectKept(atValue, [](const Corners& p) {
    return std::ranges::count_if(p, [](const Vec3& v) { return length(v) < 0.21; }) % 4 != 0;
  });
}

}  // namespace
}  // namespace tetrascope::testing
