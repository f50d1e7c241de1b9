#include <gtest/gtest.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <set>

#include "Core/Base/Error.h"
#include "Core/Error/CompareMeshes.h"
#include "Core/Mesh/SampleVolume.h"
#include "Core/Simplify/Bounded/SimplifyBounded.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

BoundedOptions within(double error) {
  BoundedOptions options;
  options.errors = {error};
  options.units = ErrorUnits::Absolute;
  return options;
}

TEST(SimplifyBounded, KeepsItsPromiseOnWavesStepsSpikesAndNoise) {
  for (unsigned seed = 0; seed < 36; ++seed) {
    SCOPED_TRACE(seed);
    TetMesh mesh = randomMesh(seed, 8);
    Random random(seed);
    for (int spike = 0; spike < 4; ++spike)
      mesh.arrays[0].set(random() % mesh.points.size(), 0, uniform(random, -3, 3));
    BoundedOptions options = within(uniform(random, 0.2, 1));
    options.strategy = seed % 2 == 0 ? Strategy::Sweep : Strategy::PriorityQueue;
    options.wholeCells = seed % 5 == 0;
    options.distance = seed % 7 < 3 ? 0.02 : 0;
    const BoundedLevel result = simplifyBounded(mesh, options)[0];
    expectSameTopology(mesh, result.mesh);
    const double error = exactLargestError(mesh, result.mesh, 0);
    EXPECT_LE(error, result.bounds[0].bound);
    EXPECT_LE(result.bounds[0].bound, options.errors[0]);
    EXPECT_GT(error, 0.7 * options.errors[0]);
  }
}

TEST(SimplifyBounded, EachCellHasATightBoundOfItsOwn) {
  const TetMesh mesh = randomMesh(3, 8);
  const BoundedLevel result = simplifyBounded(mesh, within(0.5))[0];
  for (Index cell = 0; cell < result.mesh.cells.size(); ++cell) {
    const double error = exactLargestError(mesh, extractCells(result.mesh, {&cell, 1}), 0);
    EXPECT_LE(error, result.mesh.arrays.back().get(cell, 0) + 1e-10);
    EXPECT_GE(1.03 * error + 1e-6, result.mesh.arrays.back().get(cell, 0));
  }
}

TEST(SimplifyBounded, BoundsVectorsAndCellArraysAtOnce) {
  for (unsigned seed = 0; seed < 6; ++seed) {
    TetMesh mesh = randomMesh(3 * seed, 8);
    Array& vectors = mesh.arrays.emplace_back(
        ArrayInfo{"v", Association::Points, ScalarType::Float32, 3}, mesh.points.size());
    for (std::size_t i = 0; i < 3 * mesh.points.size(); ++i)
      vectors.set(i / 3, static_cast<int>(i % 3),
                  std::cos(5 * mesh.points[i / 3][static_cast<int>((i + seed) % 3)]));
    addCellArray(mesh, "c", [](const Vec3& p) { return p.x + (p.z > 0.5 ? 3 : 0); });
    const BoundedLevel result = simplifyBounded(mesh, within(0.8))[0];
    EXPECT_LT(result.mesh.cells.size(), mesh.cells.size() / 2);
    ASSERT_EQ(result.bounds.size(), 3);
    for (const auto& [array, bound] : result.bounds) {
      EXPECT_LE(exactLargestError(mesh, result.mesh, array), bound);
      EXPECT_LE(bound, 0.8);
    }
  }
}

TEST(SimplifyBounded, TheRampOfThePaperComesDownToAHandfulOfCells) {
  for (const auto& [first, last] : {std::pair{6, 13}, {7, 12}, {5, 14}, {3, 10}}) {
    for (const int axis : {0, 2}) {
      TetMesh mesh = cube(19);
      const double low = first / 19.0;
      const double high = last / 19.0;
      addPointArray(mesh, "f", [&](const Vec3& p) { return std::clamp(p[axis], low, high); });
      for (const Strategy strategy : {Strategy::PriorityQueue, Strategy::Sweep}) {
        BoundedOptions options = within(axis == 0 ? 0 : 1e-4);
        options.strategy = strategy;
        const TetMesh result = simplifyBounded(mesh, options)[0].mesh;
        EXPECT_LE(result.cells.size(), 25);
        EXPECT_NEAR(soundness(result).volume, 1, 1e-12);
      }
    }
  }
}

TEST(SimplifyBounded, TheBoundaryMovesNoFartherThanAllowed) {
  for (unsigned seed = 0; seed < 6; ++seed) {
    const TetMesh mesh = seed == 0 ? sampleVolume(8000) : randomMesh(seed, 10);
    std::size_t cells = mesh.cells.size();
    for (const double distance : {0.0, 0.004, 0.03}) {
      BoundedOptions options = within(1e9);
      options.distance = distance;
      const BoundedLevel result = simplifyBounded(mesh, options)[0];
      TetMesh bare = result.mesh;
      bare.arrays.clear();
      const double moved =
          compareMeshes(mesh, bare, {}, {}).surface.largest / boundingBox(mesh.points).diagonal();
      EXPECT_LE(moved, result.distanceBound + 1e-12);
      EXPECT_LE(result.distanceBound, std::max(distance, 1e-6));
      EXPECT_LT(result.mesh.cells.size(), cells + 10);
      cells = result.mesh.cells.size();
    }
    EXPECT_LT(cells, mesh.cells.size() / 10);
  }
}

TEST(SimplifyBounded, LevelsAreNestedAndEachKeepsItsError) {
  const TetMesh mesh = randomMesh(6, 10);
  BoundedOptions options = within(0);
  options.errors = {0.2, 0.4, 1};
  const auto verticesOf = [](const TetMesh& m) {
    std::set<std::array<double, 4>> rows;
    for (std::size_t i = 0; i < m.points.size(); ++i)
      rows.insert({m.points[i].x, m.points[i].y, m.points[i].z, m.arrays[0].get(i, 0)});
    return rows;
  };
  auto finer = verticesOf(mesh);
  const double* error = options.errors.data();
  for (const BoundedLevel& level : simplifyBounded(mesh, options)) {
    const auto own = verticesOf(level.mesh);
    EXPECT_TRUE(own.size() < finer.size() && std::ranges::includes(finer, own));
    EXPECT_LE(exactLargestError(mesh, level.mesh, 0), *error++);
    finer = own;
  }
}

TEST(SimplifyBounded, DoesNotDependOnUnitsOrPlace) {
  const TetMesh mesh = randomMesh(1, 12);
  const auto usual = static_cast<double>(simplifyBounded(mesh, within(0.4))[0].mesh.cells.size());
  for (const auto& [scale, shift] : {std::pair{1e-9, 0.0}, {1e20, 0.0}, {1.0, 2e7}}) {
    TetMesh moved = mesh;
    for (std::size_t i = 0; i < mesh.points.size(); ++i) {
      moved.points[i] = scale * mesh.points[i] + Vec3{shift, shift, shift};
      moved.arrays[0].set(i, 0, scale * mesh.arrays[0].get(i, 0) + shift);
    }
    const BoundedLevel result = simplifyBounded(moved, within(0.4 * scale))[0];
    EXPECT_NEAR(static_cast<double>(result.mesh.cells.size()) / usual, 1, 0.1);
    EXPECT_LE(result.errors[0].largest, 0.4 * scale);
  }
}

TEST(SimplifyBounded, PassesOverValuesThatAreNotFinite) {
  TetMesh mesh = randomMesh(0, 10);
  const std::size_t usual = simplifyBounded(mesh, within(0.5))[0].mesh.cells.size();
  mesh.arrays[0].set(500, 0, std::nan(""));
  mesh.arrays[0].set(900, 0, kInfinity);
  const BoundedLevel result = simplifyBounded(mesh, within(0.5))[0];
  EXPECT_EQ(result.mesh.arrays[0].nonFiniteTuples().size(), 2);
  EXPECT_LT(result.mesh.cells.size(), usual + 400);
  EXPECT_LE(result.errors[0].largest, 0.5);
}

TEST(SimplifyBounded, GivesTheSameResultOnAnyNumberOfThreads) {
  const TetMesh mesh = sampleVolume(50'000);
  BoundedOptions options;
  options.errors = {0.05};
  options.distance = 0.002;
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 5);
  const auto on = [&](int threads) {
    return tbb::task_arena(threads).execute([&] { return simplifyBounded(mesh, options)[0]; });
  };
  const BoundedLevel one = on(1);
  const BoundedLevel five = on(5);
  EXPECT_TRUE(one.mesh.cells == five.mesh.cells && one.mesh.arrays == five.mesh.arrays);
  EXPECT_EQ(one.distanceBound, five.distanceBound);
}

}  // namespace
}  // namespace tetrascope::testing
