#include <gtest/gtest.h>

#include "Core/Mesh/CellLocator.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

TEST(CellLocator, FindsTheNearestPlaceFromAnyHint) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    const TetMesh mesh = randomMesh(seed, 8);
    const CellLocator locator(mesh);
    Random random(seed);
    for (int round = 0; round < 100; ++round) {
      const Vec3 point{uniform(random, -0.2, 1.2), uniform(random, -0.2, 1.2),
                       uniform(random, -0.2, 1.2)};
      double nearest = kInfinity;
      for (const Tet& tet : mesh.cells)
        nearest = std::min(nearest, closestPoint(mesh.corners(tet), point).squaredDistance);
      const Location at = locator.locate(point, static_cast<Index>(random() % mesh.cells.size()));
      Vec3 found;
      for (int i = 0; i < 4; ++i) found += at.weights[i] * mesh.points[mesh.cells[at.cell][i]];
      EXPECT_NEAR(length(found - point), std::sqrt(nearest), 1e-9);
      EXPECT_EQ(at.outside, nearest > 0);
    }
  }
}

TEST(Tetrahedron, ClosestPointLiesOnAFaceAnEdgeOrACorner) {
  const Corners corners{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  EXPECT_EQ(closestPoint(corners, {0.25, 0.25, -2}).weights, (Weights{0.5, 0.25, 0.25, 0}));
  EXPECT_EQ(closestPoint(corners, {1, 1, -1}).weights, (Weights{0, 0.5, 0.5, 0}));
  EXPECT_EQ(closestPoint(corners, {-1, -1, 3}).weights, (Weights{0, 0, 0, 1}));
}

}  // namespace
}  // namespace tetrascope::testing
