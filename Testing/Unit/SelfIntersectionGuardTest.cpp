#include <gtest/gtest.h>

#include <numbers>

#include "Core/Simplify/Quadric/SimplifyVolume.h"
#include "Testing/Unit/Surfaces.h"

namespace tetrascope::testing {
namespace {

/// Two wavy slabs, `gap` apart. A slab's cells differ from the other's, so they coarsen unlike.
TetMesh slabs(unsigned seed, int side, double gap) {
  Random random(seed);
  const double half = 0.5 / side;
  TetMesh mesh = cube(side, [&](const Vec3& p) { return std::abs(p.z - 0.5 - half) > half; });
  const Vec3 wave{uniform(random, 3, 9), uniform(random, 3, 9), 0};
  addPointArray(mesh, "f",
                [&](const Vec3& p) { return std::sin(9 * (p.z > 0.5 + half ? p.x : p.y)); });
  for (Vec3& p : mesh.points) {
    if (p.z > 0.5 + half) p.z += gap - 2 * half;
    p.z += 0.1 * std::sin(wave.x * p.x) * std::cos(wave.y * p.y);
  }
  return mesh;
}

TEST(SelfIntersectionGuard, WavyWallsStayApartAcrossAThinGap) {
  CollapseOptions careless;
  careless.preventSelfIntersection = false;
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    // The large ones have several segments on either side.
    const TetMesh mesh = slabs(seed, seed < 4 ? 30 : 12, seed % 2 == 0 ? 1e-3 : 1e-4);
    const double reduction = seed % 3 == 0 ? 1 : 0.95;
    ASSERT_EQ(piercings(skinOf(mesh)), 0);
    const TetMesh result = simplifyVolume(mesh, reduction, {}).mesh;
    EXPECT_EQ(piercings(skinOf(result)), 0);
    EXPECT_LT(result.cells.size(), mesh.cells.size() / 4);
    EXPECT_GT(piercings(skinOf(simplifyVolume(mesh, 0.95, careless).mesh)), 0);
  }
}

TEST(SelfIntersectionGuard, ATightRollDoesNotCrossItself) {
  TetMesh mesh = cube(40, [](const Vec3& p) { return p.y < 0.05 && p.z < 0.25; });
  for (Vec3& p : mesh.points) {
    const double radius = 1 + 0.24 * p.x + 2 * p.y;
    const double angle = -4 * std::numbers::pi * p.x;
    p = {radius * std::cos(angle), radius * std::sin(angle), 4 * p.z};
  }
  orientPositively(mesh);
  ASSERT_EQ(piercings(skinOf(mesh)), 0);
  const TetMesh result = simplifyVolume(mesh, 1, {}).mesh;
  EXPECT_EQ(piercings(skinOf(result)), 0);
  EXPECT_LT(result.cells.size(), mesh.cells.size() / 4);
}

TEST(SelfIntersectionGuard, ASmallBodyInAHollowIsNotSwallowed) {
  TetMesh mesh = cube(8);
  for (Vec3& p : mesh.points)
    p.z *= 1 - 0.2 * std::sin(std::numbers::pi * p.x) * std::sin(std::numbers::pi * p.y);
  const auto first = static_cast<Index>(mesh.points.size());
  const Vec3 speck{0.5, 0.5, 0.82};
  for (const Vec3& step : {Vec3{}, Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}})
    mesh.points.push_back(speck + 1e-3 * step);
  mesh.cells.push_back({first, first + 1, first + 2, first + 3});
  const TetMesh result = simplifyVolume(mesh, 1, {}).mesh;
  const auto holdsSpeck = [&](const Tet& tet) {
    return std::ranges::min(Barycentric(result.corners(tet))(speck + Vec3{2e-4, 2e-4, 2e-4})) > 0;
  };
  EXPECT_EQ(std::ranges::count_if(result.cells, holdsSpeck), 1);
}

TEST(SelfIntersectionGuard, BodiesThatCrossAlreadyAreStillSimplified) {
  const TetMesh mesh = slabs(1, 16, 0);
  TetMesh crossed = mesh;
  for (Index i = mesh.points.size() * 9 / 17; i < mesh.points.size(); ++i)
    crossed.points[i].x += 0.01;
  ASSERT_GT(piercings(skinOf(crossed)), 0);
  const SimplifyResult result = simplifyVolume(crossed, 0.9, {});
  EXPECT_LE(result.mesh.cells.size(), result.targetCells);
}

}  // namespace
}  // namespace tetrascope::testing
