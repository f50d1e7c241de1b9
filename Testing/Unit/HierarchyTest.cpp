#include <gtest/gtest.h>

#include "Core/Hierarchy/BuildHierarchy.h"
#include "Core/Hierarchy/Cut.h"
#include "Core/Hierarchy/Patches/Assemble.h"
#include "Core/Mesh/SampleVolume.h"
#include "Testing/Unit/Cuts.h"

namespace tetrascope::testing {
namespace {

std::shared_ptr<const PatchHierarchy> build(const TetMesh& mesh, std::size_t segmentSize) {
  return asPatches(buildHierarchy(mesh, {{}, segmentSize}));
}

TEST(Hierarchy, TheFinestCutIsTheInput) {
  TetMesh mesh = sampleVolume(20'000);
  addCellArray(mesh, "c", [](const Vec3& p) { return p.x; });
  const auto hierarchy = build(mesh, 1000);
  const TetMesh finest = hierarchy->original();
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
  for (unsigned seed = 0; seed < 7; ++seed) {
    SCOPED_TRACE(seed);
    TetMesh mesh = seed < 6 ? randomMesh(seed, 9) : sampleVolume(3000);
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

TEST(BinarySegments, FormTreesInWhichANodeHasAtMostTwoPairs) {
  const auto hierarchy = asPatches(buildHierarchy(cube(30), {{}, 4000, Model::BinarySegments}));
  int dependencies = 0;
  for (Index node = 0; node < hierarchy->nodeCount; ++node) {
    EXPECT_LE(hierarchy->inputs(node).size(), 4U);
    EXPECT_LE(hierarchy->outputs(node).size(), 2U);
    dependencies += int{hierarchy->outputs(node).size() == 2};
  }
  EXPECT_GT(dependencies, 5);
  EXPECT_LT(hierarchy->cellCount(hierarchy->coarsestPatches()), 2000U);
}

}  // namespace
}  // namespace tetrascope::testing
