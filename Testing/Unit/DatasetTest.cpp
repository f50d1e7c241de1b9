#include <gtest/gtest.h>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Dataset/SplitRecord.h"
#include "Core/Mesh/Weld.h"
#include "Testing/Unit/Datasets.h"

namespace tetrascope::testing {
namespace {

TEST(Dataset, RandomBlocksSplitIntoOneConformingCube) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const DatasetSplit split = splitDataset(randomDataset(seed, 6));
    const auto welded = weldParts(split.mesh);
    const Soundness found = soundness(welded ? welded->mesh : split.mesh);
    EXPECT_EQ(split.tangled, 0);
    EXPECT_EQ(found.notPositive, 0);
    EXPECT_EQ(found.badFaces, 0);
    EXPECT_NEAR(found.volume, 1, 1e-9);
    EXPECT_NEAR(found.area, 6, 1e-9);
  }
}

TEST(Dataset, EachTetrahedronHasTheValuesOfItsCell) {
  const Dataset dataset = randomDataset(1, 6);
  const DatasetSplit split = splitDataset(dataset);
  const Array& joined =
      split.mesh.arrays[findArray(split.mesh.arrayInfos(), "p", Association::Cells)];
  for (std::size_t tet = 0; tet < split.cellSources.size(); ++tet) {
    const Index cell = split.cellSources[tet];
    const std::size_t block = cell < split.firstCells[1] ? 0 : 1;
    ASSERT_EQ(joined.get(tet, 0),
              dataset.blocks[block].arrays[1].get(cell - split.firstCells[block], 0));
  }
}

TEST(Dataset, TheSplitDoesNotDependOnTheNumberOfThreads) {
  const Dataset dataset = randomDataset(2, 16);
  const TetMesh usual = splitDataset(dataset).mesh;
  limitThreads(1);
  const TetMesh single = splitDataset(dataset).mesh;
  limitThreads(0);
  EXPECT_TRUE(usual.cells == single.cells && usual.points == single.points);
}

TEST(SplitRecord, RepeatsTheSplitExactly) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const Dataset dataset = randomDataset(seed, 6);
    const DatasetSplit split = splitDataset(dataset);
    const SplitRecord record = recordSplit(dataset, split);
    const RepeatedSplit repeated = repeatSplit(dataset, record);
    EXPECT_TRUE(repeated.mesh.cells == split.mesh.cells);
    EXPECT_TRUE(repeated.mesh.points == split.mesh.points);
    EXPECT_TRUE(repeated.mesh.arrays == split.mesh.arrays);
    EXPECT_EQ(repeated.cellSources, split.cellSources);
    EXPECT_TRUE(isStillValid(repeated, record));
  }
}

TEST(SplitRecord, OutlastsASmallMoveButNotAFold) {
  const Dataset dataset = randomDataset(0, 6, 0);
  const SplitRecord record = recordSplit(dataset, splitDataset(dataset));
  const auto isValidAfter = [&](const std::function<Vec3(Vec3)>& move) {
    return isStillValid(repeatSplit(moved(dataset, move), record), record);
  };
  EXPECT_TRUE(isValidAfter([](Vec3 p) { return Vec3{p.x + 0.1 * p.y * p.y, p.y, 2 * p.z}; }));
  EXPECT_FALSE(isValidAfter([](Vec3 p) { return Vec3{std::abs(p.x - 0.3), p.y, p.z}; }));
}

TEST(SplitRecord, IsRefusedForOtherCells) {
  const Dataset dataset = randomDataset(0, 6);
  EXPECT_THROW(repeatSplit(randomDataset(0, 4), recordSplit(dataset, splitDataset(dataset))),
               Error);
}

}  // namespace
}  // namespace tetrascope::testing
