#include <gtest/gtest.h>

#include "Core/Mesh/SampleVolume.h"
#include "Core/Partition/Segments.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

std::vector<bool> sharedVertices(const TetMesh& mesh, const Groups& segments) {
  std::vector<Index> owners(mesh.points.size(), kNone);
  std::vector<bool> shared(mesh.points.size());
  for (Index segment = 0; segment < segments.size(); ++segment) {
    for (const Index cell : segments[segment]) {
      for (const Index vertex : mesh.cells[cell]) {
        if (owners[vertex] < segment) shared[vertex] = true;
        owners[vertex] = segment;
      }
    }
  }
  return shared;
}

TEST(Partition, SegmentsOfAGradedMeshAreBalancedAndCompact) {
  const TetMesh mesh = sampleVolume(200'000);
  const Groups segments = partitionCells(mesh.points, mesh.cells, 10'000);
  ASSERT_EQ(segments.size(), 20U);
  for (std::size_t i = 0; i < segments.size(); ++i)
    EXPECT_NEAR(static_cast<double>(segments[i].size()), 10'000, 1500);
  std::vector<Index> cells = segments.members;
  std::ranges::sort(cells);
  EXPECT_TRUE(cells == allIndices(mesh.cells.size()));
  EXPECT_LT(std::ranges::count(sharedVertices(mesh, segments), true), mesh.points.size() / 5);
}

TEST(Partition, TheNextTurnFreesMostSharedVertices) {
  const TetMesh mesh = cube(32);
  const auto first = sharedVertices(mesh, partitionCells(mesh.points, mesh.cells, 16'000, 0));
  const auto second = sharedVertices(mesh, partitionCells(mesh.points, mesh.cells, 16'000, 1));
  std::ptrdiff_t both = 0;
  for (std::size_t i = 0; i < first.size(); ++i) both += int{first[i] && second[i]};
  EXPECT_LT(both, std::ranges::count(first, true) / 3);
}

TEST(Partition, CopesWithPointsThatAllCoincide) {
  TetMesh mesh = cube(8);
  std::ranges::fill(mesh.points, Vec3{1, 2, 3});
  EXPECT_EQ(partitionCells(mesh.points, mesh.cells, 100).members.size(), mesh.cells.size());
}

}  // namespace
}  // namespace tetrascope::testing
