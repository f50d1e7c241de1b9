#include <gtest/gtest.h>
#include <oneapi/tbb/task_arena.h>

#include "Core/Formats/TetGen/TetGenMesher.h"
#include "Core/Simplify/Sampled/SimplifySampled.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

double ramp(const Vec3& p) { return p.x + 2 * p.y - p.z; }
double ball(const Vec3& p) { return std::tanh(20 * (length(p - Vec3{0.5, 0.5, 0.5}) - 0.3)); }

TEST(SimplifySampled, KeepsTunnelsCavitiesAndNotchesAtAnyScale) {
  for (unsigned seed = 0; seed < 18; ++seed) {
    SCOPED_TRACE(seed);
    TetMesh mesh = randomMesh(seed, 14);
    const double scale = std::pow(1e9, static_cast<int>(seed / 3 % 3) - 1);
    for (Vec3& p : mesh.points) p = scale * (p + Vec3{seed < 9 ? 0 : 1e6, 0, 0});
    const SimplifyResult result =
        simplifySampled(mesh, {.mesher = tetGenMesher(), .reduction = 0.8});
    expectSameTopology(mesh, result.mesh);
    EXPECT_NEAR(static_cast<double>(result.mesh.cells.size()) / result.targetCells, 1, 0.1);
    EXPECT_NEAR(soundness(result.mesh).volume / soundness(mesh).volume, 1, 0.01);
  }
}

TEST(SimplifySampled, ATurnedLatticeGetsNoFlatCells) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    TetMesh mesh = cube(15);
    addPointArray(mesh, "f", ball);
    const double cosine = std::cos(0.1 * seed);
    const double sine = std::sin(0.1 * seed);
    for (Vec3& p : mesh.points) {
      for (int turn = 0; turn < 2; ++turn)
        p = {p.z, cosine * p.x - sine * p.y, sine * p.x + cosine * p.y};
      if (seed % 2 == 1) p = roundedToFloat(p);
    }
    mesh.singlePrecision = seed % 2 == 1;
    const TetMesh result = simplifySampled(mesh, {.mesher = tetGenMesher(), .reduction = 0.7}).mesh;
    expectSameTopology(mesh, result);
    for (const Tet& tet : result.cells) ASSERT_GT(signedVolume(result.corners(tet)), 1e-15);
  }
}

TEST(SimplifySampled, ALinearFieldStaysExact) {
  TetMesh mesh = cube(12, [](const Vec3& p) { return p.x < 0.5 || p.y < 0.5; });
  addPointArray(mesh, "f", ramp);
  const TetMesh result = simplifySampled(mesh, {.mesher = tetGenMesher()}).mesh;
  for (Index i = 0; i < result.points.size(); ++i)
    EXPECT_NEAR(result.arrays[0].get(i, 0), ramp(result.points[i]), 1e-5);
}

TEST(SimplifySampled, RegionsKeepTheirVolumes) {
  TetMesh mesh = cube(16);
  addCellArray(mesh, "zone",
               [](const Vec3& p) { return int{p.x > 0.25} + int{p.y > 0.5 && p.x > 0.25}; });
  const TetMesh result =
      simplifySampled(mesh, {.mesher = tetGenMesher(), .regionArray = "zone"}).mesh;
  std::array<double, 3> volumes{};
  for (Index cell = 0; cell < result.cells.size(); ++cell)
    volumes.at(result.arrays[0].get(cell, 0)) += signedVolume(result.corners(result.cells[cell]));
  EXPECT_NEAR(volumes[0], 0.25, 1e-6);
  EXPECT_NEAR(volumes[1], 0.375, 1e-6);
  EXPECT_NEAR(volumes[2], 0.375, 1e-6);
}

TEST(SimplifySampled, SeparatePiecesSurviveEvenIfTheyOverlap) {
  for (const double shift : {1.5, 0.63}) {
    TetMesh mesh = cube(10);
    TetMesh other = cube(9);
    for (Vec3& p : other.points) p += {shift, 0.11, 0.07};
    append(mesh, other);
    addPointArray(mesh, "f", ball);
    const TetMesh result = simplifySampled(mesh, {.mesher = tetGenMesher()}).mesh;
    expectSameTopology(mesh, result);
    EXPECT_NEAR(soundness(result).volume, 2, 0.01);
  }
}

TEST(SimplifySampled, TheSpaceErrorSamplesAWeakFeature) {
  TetMesh mesh = cube(24);
  addPointArray(mesh, "f", [](const Vec3& p) { return p.x > 0.99 && p.y > 0.99 ? 100 : ball(p); });
  const auto pointsInside = [&](const SampleLimits& limits) {
    return std::ranges::count_if(
        simplifySampled(mesh, {.mesher = tetGenMesher(), .limits = limits}).mesh.points,
        [](const Vec3& p) { return ball(p) < 0.9; });
  };
  EXPECT_LT(pointsInside({.fieldError = 0.1}), 20);
  EXPECT_GT(pointsInside({.fieldError = 0.1, .spaceError = 0.002}), 100);
}

TEST(SimplifySampled, AValueThatIsNotFiniteStaysWhereItIs) {
  TetMesh mesh = cube(12);
  const Vec3 middle{0.5, 0.5, 0.5};
  addPointArray(mesh, "f", [&](const Vec3& p) { return p == middle ? std::nan("") : ramp(p); });
  const TetMesh result = simplifySampled(mesh, {.mesher = tetGenMesher()}).mesh;
  const std::vector<Index> spoilt = result.arrays[0].nonFiniteTuples();
  ASSERT_EQ(spoilt.size(), 1);
  EXPECT_EQ(result.points[spoilt[0]], middle);
}

TEST(SimplifySampled, OneThreadGivesTheSameResult) {
  const TetMesh mesh = randomMesh(1, 20);
  EXPECT_EQ(canonical(simplifySampled(mesh, {.mesher = tetGenMesher()}).mesh),
            canonical(tbb::task_arena(1).execute(
                [&] { return simplifySampled(mesh, {.mesher = tetGenMesher()}).mesh; })));
}

}  // namespace
}  // namespace tetrascope::testing
