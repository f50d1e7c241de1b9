#include <gtest/gtest.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <set>

#include "Core/Base/Error.h"
#include "Core/Mesh/SampleVolume.h"
#include "Core/Simplify/Quadric/SimplifyVolume.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

TetMesh cellsWhere(const TetMesh& mesh, const Array& array, double value) {
  std::vector<Index> cells = allIndices(mesh.cells.size());
  std::erase_if(cells, [&](Index cell) { return array.get(cell, 0) != value; });
  return extractCells(mesh, cells);
}

TEST(SimplifyVolume, RandomMeshesStaySoundAndReachTheTarget) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    const TetMesh mesh = randomMesh(seed, seed < 4 ? 24 : 12);
    CollapseOptions options;
    options.placement = seed % 5 == 0 ? Placement::Endpoint : Placement::Optimal;
    options.order = seed % 7 == 0 ? Order::GlobalQueue : Order::IndependentEdges;
    const SimplifyResult result = simplifyVolume(mesh, 0.8, options);
    expectSameTopology(mesh, result.mesh);
    EXPECT_NEAR(
        static_cast<double>(result.mesh.cells.size()) / static_cast<double>(mesh.cells.size()), 0.2,
        0.002);
    EXPECT_NEAR(soundness(result.mesh).volume / soundness(mesh).volume, 1, 0.005);
  }
}

TEST(SimplifyVolume, KeepsTheTopologyWhenAskedToRemoveEverything) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    const TetMesh mesh = randomMesh(seed, 8);
    const TetMesh result = simplifyVolume(mesh, 1, {}).mesh;
    expectSameTopology(mesh, result);
    EXPECT_LT(result.cells.size(), mesh.cells.size() / 20);
  }
}

TEST(SimplifyVolume, ReproducesALinearFieldInAnExactBox) {
  TetMesh mesh = cube(20);
  const auto field = [](const Vec3& p) { return 3 * p.x - 2 * p.y + p.z; };
  addPointArray(mesh, "f", field);
  const TetMesh result = simplifyVolume(mesh, 0.98, {}).mesh;
  EXPECT_NEAR(soundness(result).volume, 1, 1e-12);
  EXPECT_NEAR(soundness(result).area, 6, 1e-12);
  for (std::size_t i = 0; i < result.points.size(); ++i)
    EXPECT_NEAR(result.arrays[0].get(i, 0), field(result.points[i]), 1e-9);
}

TEST(SimplifyVolume, SpendsItsCellsWhereTheFieldBends) {
  TetMesh mesh = cube(30);
  addPointArray(mesh, "f", [](const Vec3& p) {
    return std::exp(-200 * squaredLength(p - Vec3{0.25, 0.25, 0.25}));
  });
  const SimplifyResult result = simplifyVolume(mesh, 0.95, {});
  EXPECT_LT(result.errors[0].largest, 0.01);
  EXPECT_GT(std::ranges::count_if(result.mesh.points,
                                  [](const Vec3& p) {
                                    return std::max({p.x, p.y, p.z}) < 0.5;
                                  }),
            result.mesh.points.size() / 2);
}

TEST(SimplifyVolume, EndpointKeepsOriginalVerticesWithTheirValues) {
  const TetMesh mesh = randomMesh(1, 12);
  const auto row = [](const TetMesh& m, std::size_t i) {
    return std::array{m.points[i].x, m.points[i].y, m.points[i].z, m.arrays[0].get(i, 0)};
  };
  std::set<std::array<double, 4>> originals;
  for (std::size_t i = 0; i < mesh.points.size(); ++i) originals.insert(row(mesh, i));
  CollapseOptions options;
  options.placement = Placement::Endpoint;
  const TetMesh result = simplifyVolume(mesh, 0.9, options).mesh;
  for (std::size_t i = 0; i < result.points.size(); ++i)
    EXPECT_TRUE(originals.contains(row(result, i)));
}

TEST(SimplifyVolume, GivesTheSameResultOnAnyNumberOfThreads) {
  const TetMesh mesh = sampleVolume(150'000);
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 5);
  const auto on = [&](int threads) {
    return tbb::task_arena(threads).execute([&] { return simplifyVolume(mesh, 0.9, {}).mesh; });
  };
  const TetMesh one = on(1);
  const TetMesh five = on(5);
  EXPECT_TRUE(one.points == five.points && one.cells == five.cells && one.arrays == five.arrays);
}

TEST(SimplifyVolume, DoesNotDependOnUnitsOrPlace) {
  const TetMesh mesh = randomMesh(5, 20);
  const double usual = simplifyVolume(mesh, 0.9, {}).errors[0].rms();
  for (const auto& [scale, shift] : {std::pair{1e-9, 0.0}, {1e20, 0.0}, {1.0, 2e7}}) {
    TetMesh moved = mesh;
    for (std::size_t i = 0; i < mesh.points.size(); ++i) {
      moved.points[i] = scale * mesh.points[i] + Vec3{shift, shift, shift};
      moved.arrays[0].set(i, 0, scale * mesh.arrays[0].get(i, 0) + shift);
    }
    const SimplifyResult result = simplifyVolume(moved, 0.9, {});
    expectSameTopology(moved, result.mesh);
    EXPECT_NEAR(result.errors[0].rms() / scale / usual, 1, 0.1);
  }
}

TEST(SimplifyVolume, KeepsEveryRegionDownToOneCell) {
  TetMesh mesh = cube(16);
  addCellArray(mesh, "material",
               [](const Vec3& p) { return p.x < 0.5 ? 0 : (p.y < 0.25 ? 1 : 2); });
  mesh.arrays[0].set(6 * (8 * 256 + 8 * 16 + 4), 0, 3);
  CollapseOptions options;
  options.regionArray = "material";
  for (const double reduction : {0.9, 1.0}) {
    const TetMesh result = simplifyVolume(mesh, reduction, options).mesh;
    for (int material = 0; material < 4; ++material) {
      const TetMesh before = cellsWhere(mesh, mesh.arrays[0], material);
      const TetMesh after = cellsWhere(result, result.arrays[0], material);
      expectSameTopology(before, after);
      EXPECT_TRUE(reduction == 1 ||
                  std::abs(soundness(after).volume - soundness(before).volume) < 1e-9);
    }
  }
}

TEST(SimplifyVolume, KeepsVerticesWithoutAValueAndTheirCells) {
  TetMesh mesh = randomMesh(0, 12);
  const double usual = simplifyVolume(mesh, 0.8, {}).errors[0].rms();
  mesh.arrays[0].set(1000, 0, std::nan(""));
  mesh.arrays[0].set(500, 0, kInfinity);
  const SimplifyResult result = simplifyVolume(mesh, 0.8, {});
  std::vector<Vec3> places;
  for (const Index point : result.mesh.arrays[0].nonFiniteTuples())
    places.push_back(result.mesh.points[point]);
  EXPECT_EQ(places, (std::vector{mesh.points[500], mesh.points[1000]}));
  EXPECT_LE(result.mesh.cells.size(), result.targetCells);
  EXPECT_LT(result.errors[0].rms(), 1.2 * usual);
}

TEST(SimplifyVolume, AddsNoFaultsToAFaultyMesh) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    TetMesh mesh = randomMesh(seed, 10);
    Random random(seed);
    const auto anyCell = [&] { return mesh.cells[random() % mesh.cells.size()]; };
    const Tet flat = anyCell();
    mesh.points[flat[0]] = mesh.points[flat[1]];
    mesh.points[anyCell()[0]] += Vec3{0.15, 0.1, 0};
    mesh.cells.push_back(anyCell());
    const Tet repeated = anyCell();
    mesh.cells.push_back({repeated[0], repeated[0], repeated[1], repeated[2]});
    const SimplifyResult result = simplifyVolume(mesh, 0.7, {});
    expectSameTopology(mesh, result.mesh);
    EXPECT_LE(result.mesh.cells.size(), result.targetCells);
  }
}

TEST(SimplifyVolume, StopsWhenCancelled) {
  const Progress impatient([](double fraction) { return fraction < 0.3; });
  EXPECT_THROW(simplifyVolume(randomMesh(0, 16), 0.9, {}, impatient), Cancelled);
}

}  // namespace
}  // namespace tetrascope::testing
