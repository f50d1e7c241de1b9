#include <gtest/gtest.h>
#include <oneapi/tbb/task_arena.h>

#include <numbers>

#include "Core/Base/Error.h"
#include "Core/Simplify/Surface/SimplifySurface.h"
#include "Core/Simplify/Surface/SurfaceIntersectionGuard.h"
#include "Testing/Unit/Ranks.h"
#include "Testing/Unit/Surfaces.h"

namespace tetrascope::testing {
namespace {

Vec3 flat(double x, double y) { return {x, y, 0}; }

TriMesh hills(unsigned seed, int side, double lift = 0) {
  Random random(seed);
  const Vec3 wave{uniform(random, 3, 12), uniform(random, 3, 12), 0};
  return sheet(side, [&](double x, double y) {
    return Vec3{x, y, lift + 0.1 * std::sin(wave.x * x) * std::cos(wave.y * y)};
  });
}

/// A closed body with a tunnel, a cavity or a notch, and an open sheet above it.
TriMesh scene(unsigned seed) {
  TriMesh mesh = skinOf(randomMesh(seed, 8));
  dropUnusedPoints(mesh);
  append(mesh, hills(seed, 16, boundingBox(mesh.points).high.z + 0.2));
  return mesh;
}

double areaOf(const TriMesh& mesh) {
  double area = 0;
  for (const Tri& face : mesh.cells) area += sizeOf(mesh.corners(face));
  return area;
}

void addArray(TriMesh& mesh, const ArrayInfo& info, const std::function<double(Index)>& valueOf) {
  Array& array = mesh.arrays.emplace_back(info, mesh.count(info.association));
  for (Index i = 0; i < array.size(); ++i) array.set(i, 0, valueOf(i));
}

class SimplifySurface : public ::testing::TestWithParam<SurfaceMetric> {
 protected:
  SurfaceOptions options{.metric = GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Metrics, SimplifySurface,
                         ::testing::Values(SurfaceMetric::TwoSided, SurfaceMetric::Quadric));

TEST_P(SimplifySurface, MeetsTheTargetKeepsTheTopologyAndBoundsTheDistance) {
  for (unsigned seed = 0; seed < 9; ++seed) {
    SCOPED_TRACE(seed);
    const TriMesh mesh = scene(seed);
    const SurfaceResult result = simplifySurface(mesh, options);
    EXPECT_LE(result.targetCells - result.mesh.cells.size(), 1);
    EXPECT_EQ(topologyOf(result.mesh), topologyOf(mesh));
    EXPECT_EQ(piercings(result.mesh), 0);
    const double distance = sampledHausdorff(mesh, result.mesh);
    EXPECT_LE(distance, result.distanceBound);
    EXPECT_GE(2 * distance, result.distanceBound);
  }
}

TEST_P(SimplifySurface, RanksAreAsGoodAsOne) {
  for (const Index size : {2, 3, 4, 7, 12}) {
    SCOPED_TRACE(size);
    TriMesh mesh = hills(size, 48);
    addArray(mesh, {"f"},
             [&](Index i) { return std::sin(9 * mesh.points[i].x * mesh.points[i].y); });
    options.reduction = size == 3 ? 1 : (size == 4 || size == 12 ? 0.96 : 0.9);
    options.distance = size == 3 ? 0.002 : 1;
    const SurfaceResult alone = simplifySurface(mesh, options);
    const auto results = onRanks(size, mesh, [&](const Communicator& comm, TriMesh partition) {
      SurfaceOptions own = options;
      own.comm = &comm;
      return simplifySurface(std::move(partition), own);
    });
    const TriMesh whole = merged(results);
    EXPECT_EQ(topologyOf(whole), topologyOf(mesh));
    EXPECT_LE(sampledHausdorff(mesh, whole), results[1].distanceBound);
    EXPECT_LE(results[1].distanceBound, options.distance);
    // The stages share a MaximumDistance, which costs triangles.
    EXPECT_NEAR(static_cast<double>(whole.cells.size()) / alone.mesh.cells.size(), 1,
                size == 3 ? 0.7 : 0.02);
    EXPECT_LT(results[1].errors[0].rms(), 1.2 * alone.errors[0].rms());
    EXPECT_EQ(results[1].errors[0].samples, alone.errors[0].samples);
  }
}

TEST_P(SimplifySurface, BothValuesOfAStepBetweenRanksCountInTheError) {
  const TriMesh mesh = hills(1, 12);
  const auto counts = onRanks(3, mesh, [&](const Communicator& comm, TriMesh partition) {
    addArray(partition, {"f"}, [&](Index i) { return partition.points[i].x + comm.rank(); });
    const std::size_t points = comm.allReduceSum(partition.points.size());
    SurfaceOptions own = options;
    own.comm = &comm;
    return std::pair(simplifySurface(std::move(partition), own).errors[0].samples, points);
  });
  EXPECT_GT(counts[0].second, mesh.points.size());
  EXPECT_EQ(counts[0].first, counts[0].second);
}

TEST_P(SimplifySurface, UsesButNeverExceedsTheMaximumDistance) {
  options.reduction = 1;
  for (unsigned seed = 0; seed < 9; ++seed) {
    SCOPED_TRACE(seed);
    options.distance = 0.002 * (1 + seed);
    const TriMesh mesh = scene(seed);
    const SurfaceResult result = simplifySurface(mesh, options);
    const double distance = sampledHausdorff(mesh, result.mesh);
    EXPECT_LE(distance, result.distanceBound);
    EXPECT_LE(result.distanceBound, options.distance);
    EXPECT_GE(distance, 0.6 * options.distance);
  }
}

TEST_P(SimplifySurface, NoDistanceLeavesABoxItsCorners) {
  options.reduction = 1;
  options.distance = 0;
  const SurfaceResult result = simplifySurface(skinOf(cube(6)), options);
  EXPECT_EQ(result.mesh.cells.size(), 12);
  EXPECT_NEAR(areaOf(result.mesh), 6, 1e-10);
}

TEST_P(SimplifySurface, PlatesCloserThanTheToleranceDoNotCross) {
  int unguarded = 0;
  options.distance = 0.02;
  for (unsigned seed = 0; seed < 4; ++seed) {
    TriMesh plates = hills(seed, 24);
    append(plates, hills(seed, 23, 0.006));
    ASSERT_EQ(piercings(plates), 0);
    options.preventSelfIntersection = true;
    const TriMesh result = simplifySurface(plates, options).mesh;
    EXPECT_EQ(piercings(result), 0) << seed;
    EXPECT_LT(result.cells.size(), plates.cells.size() / 2) << seed;
    options.preventSelfIntersection = false;
    unguarded += piercings(simplifySurface(plates, options).mesh);
  }
  EXPECT_GT(unguarded, 0);
}

TEST_P(SimplifySurface, LooseTrianglesAreWeldedAndASeamStaysClosed) {
  const TriMesh whole = hills(1, 20);
  TriMesh mesh;
  for (const Tri& face : whole.cells) {
    const auto [a, b, c] = whole.corners(face);
    append(mesh, {{a, b, c}, {{0, 1, 2}}, {}});
  }
  const auto isLeft = [](const TriMesh& own, Index cell) {
    return centroid(own.corners(own.cells[cell])).x < 0.5;
  };
  addArray(mesh, {"u"}, [&](Index i) { return mesh.points[i].y + (isLeft(mesh, i / 3) ? 0 : 9); });
  const TriMesh result = simplifySurface(mesh, options).mesh;
  EXPECT_EQ(topologyOf(result), (Topology{2, 2, 2}));
  double shadow = 0;
  for (const Tri& face : result.cells) {
    shadow += areaNormal(result.corners(face)).z / 2;
    const double step = result.arrays[0].get(face[0], 0) > 5 ? 9 : 0;
    for (const Index point : face)
      EXPECT_NEAR(result.arrays[0].get(point, 0), result.points[point].y + step, 0.02);
  }
  EXPECT_NEAR(shadow, 1, 0.02);
  for (const Vec3& point : result.points) {
    if (std::abs(point.x - 0.5) < 1e-9) {
      EXPECT_EQ(std::ranges::count(result.points, point), 2);
    }
  }
}

TEST_P(SimplifySurface, AnArraySteersAFlatSheet) {
  TriMesh mesh = sheet(40, flat);
  addArray(mesh, {"ridge"}, [&](Index i) { return std::abs(mesh.points[i].x - 0.3); });
  EXPECT_LT(simplifySurface(mesh, options).errors[0].largest, 1e-3);
}

TEST_P(SimplifySurface, ASmallRegionKeepsItsArea) {
  TriMesh mesh = sheet(20, flat);
  addArray(mesh, {"part", Association::Cells, ScalarType::Int32, 1, true},
           [](Index cell) { return cell / 2 == 210 ? 7 : 0; });
  options.regions = {"part"};
  const TriMesh result = simplifySurface(mesh, options).mesh;
  double area = 0;
  for (Index cell = 0; cell < result.cells.size(); ++cell)
    area += result.arrays[0].get(cell, 0) / 7 * sizeOf(result.corners(result.cells[cell]));
  EXPECT_NEAR(area, 1.0 / 400, 1e-9);
}

TEST_P(SimplifySurface, ThreeSheetsStayJoinedAtOneLine) {
  TriMesh mesh;
  for (const Vec3 way : {Vec3{1, 0, 0}, Vec3{-0.6, 0, 0.8}, Vec3{-0.6, 0, -0.8}})
    append(mesh, sheet(12, [&](double x, double y) { return x * way + Vec3{0, y, 0}; }));
  options.reduction = 0.97;
  const SurfaceResult result = simplifySurface(mesh, options);
  EXPECT_LE(result.mesh.cells.size(), result.targetCells);
  EXPECT_EQ(topologyOf(result.mesh), (Topology{1, 1, 1}));
  EXPECT_NEAR(areaOf(result.mesh), 3, 1e-5);
}

TEST_P(SimplifySurface, AValueThatIsNotFiniteStaysWhereItIs) {
  TriMesh mesh = hills(2, 20);
  addArray(mesh, {"f"}, [&](Index i) { return i == 200 ? std::nan("") : mesh.points[i].x; });
  const TriMesh result = simplifySurface(mesh, options).mesh;
  const std::vector<Index> spoilt = result.arrays[0].nonFiniteTuples();
  ASSERT_EQ(spoilt.size(), 1);
  EXPECT_EQ(result.points[spoilt[0]], mesh.points[200]);
}

TEST_P(SimplifySurface, TunnelsCloseOnlyIfAllowedAndCrowded) {
  const auto isHole = [](double x) { return static_cast<int>(20 * x) % 4 == 2; };
  const TriMesh sieve =
      skinOf(cube(20, [&](const Vec3& p) { return p.z < 0.1 && !(isHole(p.x) && isHole(p.y)); }));
  options.reduction = 0.97;
  const SurfaceResult closed = simplifySurface(sieve, options);
  EXPECT_LE(closed.mesh.cells.size(), closed.targetCells);
  EXPECT_EQ(topologyOf(closed.mesh),
            (Topology{-48 + 2 * static_cast<int>(closed.tunnelsClosed), 1, 0}));
  EXPECT_LE(sampledHausdorff(sieve, closed.mesh), closed.distanceBound);
  options.closeTunnels = false;
  EXPECT_EQ(topologyOf(simplifySurface(sieve, options).mesh).euler, -48);
}

TEST_P(SimplifySurface, ScaleAndPlaceDoNotMatter) {
  const TriMesh mesh = hills(3, 30);
  const double usual = simplifySurface(mesh, options).distanceBound;
  for (const auto& [scale, offset] : {std::pair{1e-9, 0.0}, {1e20, 0.0}, {1.0, 1e7}}) {
    TriMesh moved = mesh;
    for (Vec3& p : moved.points) p = scale * p + Vec3{offset, offset, offset};
    const SurfaceResult result = simplifySurface(moved, options);
    EXPECT_NEAR(result.distanceBound, usual, 0.4 * usual);
    EXPECT_LE(sampledHausdorff(moved, result.mesh), result.distanceBound);
  }
}

TEST_P(SimplifySurface, OneThreadGivesTheSameResult) {
  const TriMesh mesh = hills(4, 80);
  const TriMesh result = simplifySurface(mesh, options).mesh;
  const TriMesh alone =
      tbb::task_arena(1).execute([&] { return simplifySurface(mesh, options).mesh; });
  EXPECT_TRUE(result.points == alone.points && result.cells == alone.cells);
}

TEST_P(SimplifySurface, TakesNothingAndRefusesNonsense) {
  EXPECT_TRUE(simplifySurface({}, options).mesh.cells.empty());
  EXPECT_TRUE(simplifySurface(sheet(3,
                                    [](double, double) {
                                      return Vec3{1, 2, 3};
                                    }),
                              options)
                  .mesh.cells.empty());
  const TriMesh line = sheet(6, [](double x, double y) {
    return Vec3{x + std::numbers::pi * y, 0, 0};
  });
  const SurfaceResult result = simplifySurface(line, options);
  EXPECT_LE(sampledHausdorff(line, result.mesh), result.distanceBound);
  EXPECT_THROW(simplifySurface(hills(0, 9), options, Progress([](double) { return false; })),
               Cancelled);
  options.distance = -1;
  EXPECT_THROW(simplifySurface(hills(0, 9), options), Error);
}

TEST(SurfaceIntersectionGuard, NoFaceMayFoldFlatOntoAnother) {
  const WeldedSurface input(sheet(4, flat), {}, {});
  EditableSurface surface(input, {});
  const Tiling tiling({}, 0);
  const SurfaceIntersectionGuard guard(input, surface, tiling, allIndices(32), 1e-12);
  Edit edit;
  surface.planMove(12, edit);
  edit.position = {0.6, 0.55, 0};
  EXPECT_TRUE(guard.admits(edit, Tiling::kWhole));
  edit.position = {0.8, 0.55, 0};
  EXPECT_FALSE(guard.admits(edit, Tiling::kWhole));
}

TEST(SimplifySurfaceMetrics, TwoSidedIsNearerThanQuadrics) {
  double twoSided = 0;
  double quadric = 0;
  for (unsigned seed = 0; seed < 4; ++seed) {
    const TriMesh mesh = hills(seed, 30);
    twoSided += sampledHausdorff(mesh, simplifySurface(mesh, {}).mesh);
    quadric +=
        sampledHausdorff(mesh, simplifySurface(mesh, {.metric = SurfaceMetric::Quadric}).mesh);
  }
  EXPECT_LT(twoSided, 0.7 * quadric);
}

}  // namespace
}  // namespace tetrascope::testing
