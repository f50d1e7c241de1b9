#include <gtest/gtest.h>
#include <oneapi/tbb/task_arena.h>

#include <map>
#include <numbers>

#include "Core/Base/Error.h"
#include "Core/Features/Isosurfaces/PointIsosurfaces.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

const Array& named(const PointCloud& cloud, const std::string& name) {
  return *std::ranges::find(cloud.arrays, name, &ArrayInfo::name);
}

Vec3 vectorAt(const Array& array, std::size_t i) {
  return {array.get(i, 0), array.get(i, 1), array.get(i, 2)};
}

/// The cube from -1 to 1, whose cells on one side are 20 times as wide as on the other.
TetMesh gradedCube(int side) {
  TetMesh mesh = cube(side);
  for (Vec3& p : mesh.points) {
    for (int axis = 0; axis < 3; ++axis) p[axis] = 2 * std::expm1(3 * p[axis]) / std::expm1(3) - 1;
  }
  return mesh;
}

/// In standard deviations above what independent, evenly spread points would give.
double chiSquaredExcess(std::span<const double> counts) {
  const auto bins = static_cast<double>(counts.size());
  const double expected = std::accumulate(counts.begin(), counts.end(), 0.0) / bins;
  double sum = 0;
  for (const double count : counts) sum += (count - expected) * (count - expected) / expected;
  return (sum - (bins - 1)) / std::sqrt(2 * (bins - 1));
}

TEST(PointIsosurfaces, PointsLieOnTheSpheresOfTheMeshToRounding) {
  TetMesh mesh = gradedCube(8);
  addPointArray(mesh, "r", [](const Vec3& p) { return length(p); });
  const PointCloud cloud =
      pointIsosurfaces(mesh, mesh.arrays.back(), {.isovalueCount = 3, .pointCount = 500}, {});
  ASSERT_EQ(cloud.points.size(), 500);
  // The normals must be nearer to the true sphere's than the facets' are, at worst and on average.
  std::vector<double> misses;
  std::vector<double> facetMisses;
  for (std::size_t i = 0; i < cloud.points.size(); ++i) {
    const auto holder = std::ranges::find_if(mesh.cells, [&](const Tet& tet) {
      return std::ranges::min(Barycentric(mesh.corners(tet))(cloud.points[i])) > -1e-12;
    });
    ASSERT_NE(holder, mesh.cells.end());
    const Barycentric map(mesh.corners(*holder));
    Weights radii{};
    std::ranges::transform(mesh.corners(*holder), radii.begin(), [](Vec3 p) { return length(p); });
    const double value =
        std::inner_product(radii.begin(), radii.end(), map(cloud.points[i]).begin(), 0.0);
    EXPECT_NEAR(value, named(cloud, "Isovalue").get(i, 0), 1e-13);
    EXPECT_NEAR(value, named(cloud, "r").get(i, 0), 1e-13);
    const Vec3 normal = vectorAt(named(cloud, "Normals"), i);
    EXPECT_NEAR(length(normal), 1, 1e-6);
    const auto missOf = [&](const Vec3& direction) {
      return 1 - dot(direction, cloud.points[i]) / (length(direction) * length(cloud.points[i]));
    };
    misses.push_back(missOf(normal));
    facetMisses.push_back(missOf(map.gradientOf(radii)));
  }
  EXPECT_LT(std::ranges::max(misses), std::ranges::max(facetMisses) / 2);
  EXPECT_LT(std::reduce(misses.begin(), misses.end()),
            std::reduce(facetMisses.begin(), facetMisses.end()) / 2);
}

TEST(PointIsosurfaces, DensityIsEvenOnAGradedMesh) {
  TetMesh mesh = gradedCube(48);
  addPointArray(mesh, "r", [](const Vec3& p) { return length(p); });
  for (const std::uint64_t seed : {0, 1, 2}) {
    const PointCloud cloud =
        pointIsosurfaces(mesh, mesh.arrays.back(),
                         {.isovalues = {0.9, 0.45}, .pointCount = 40000, .seed = seed}, {});
    ASSERT_EQ(cloud.points.size(), 40000);
    // Equal steps in height and longitude cut a sphere into equal areas.
    std::map<double, std::vector<double>> counts;
    for (std::size_t i = 0; i < cloud.points.size(); ++i) {
      const Vec3 p = 1 / length(cloud.points[i]) * cloud.points[i];
      const auto row = static_cast<int>(4.999999 * (p.z + 1));
      const auto column =
          static_cast<int>(4.999999 * (std::atan2(p.y, p.x) / std::numbers::pi + 1));
      auto& bins = counts.try_emplace(named(cloud, "Isovalue").get(i, 0), 100).first->second;
      ++bins[10 * row + column];
    }
    EXPECT_LT(chiSquaredExcess(counts.at(0.9)), 3);
    EXPECT_LT(chiSquaredExcess(counts.at(0.45)), 3);
    EXPECT_NEAR(std::accumulate(counts[0.45].begin(), counts[0.45].end(), 0.0), 40000 / 5.0, 250);
  }
}

TEST(PointIsosurfaces, DensityIsEvenWithinLargeTrianglesAndOnVertices) {
  TetMesh mesh = cube(2);
  addPointArray(mesh, "z", [](const Vec3& p) { return p.z; });
  const PointCloud cloud =
      pointIsosurfaces(mesh, mesh.arrays.back(), {.isovalues = {0.5}, .pointCount = 20000}, {});
  std::vector<double> counts(400);
  for (const Vec3& p : cloud.points) {
    ASSERT_NEAR(p.z, 0.5, 1e-15);
    ++counts.at(20 * static_cast<int>(20 * p.x) + static_cast<int>(20 * p.y));
  }
  EXPECT_LT(chiSquaredExcess(counts), 0);
}

TEST(PointIsosurfaces, OnlyTheSeedChangesThePoints) {
  const TetMesh mesh = randomMesh(1, 14);
  const auto sample = [&](std::uint64_t seed) {
    return pointIsosurfaces(mesh, mesh.arrays[0], {.pointCount = 9999, .seed = seed}, {});
  };
  const PointCloud alone = tbb::task_arena(1).execute([&] { return sample(0); });
  EXPECT_EQ(alone.points, sample(0).points);
  EXPECT_EQ(alone.arrays, sample(0).arrays);
  EXPECT_NE(alone.points, sample(1).points);
}

TEST(PointIsosurfaces, CellsWithoutValuesGetNoPoints) {
  TetMesh mesh = cube(8);
  addPointArray(mesh, "z", [](const Vec3& p) { return p.x > 0.55 ? std::nan("") : p.z; });
  const PointCloud cloud = pointIsosurfaces(mesh, mesh.arrays.back(), {.pointCount = 3000}, {});
  ASSERT_EQ(cloud.points.size(), 3000);
  EXPECT_NEAR(boundingBox(cloud.points).high.x, 0.5, 0.005);
  EXPECT_EQ(named(cloud, "Isovalue").range(0), (Range{1.0 / 9, 8.0 / 9}));
}

TEST(PointIsosurfaces, AConstantHasNoIsosurfaces) {
  TetMesh mesh = randomMesh(2, 5);
  addCellArray(mesh, "c", [](const Vec3& /*p*/) { return 0.1; });
  EXPECT_TRUE(pointIsosurfaces(mesh, mesh.arrays.back(), {}, {}).points.empty());
}

TEST(PointIsosurfaces, CanBeCancelled) {
  const TetMesh mesh = randomMesh(3, 8);
  const Progress stop([](double /*fraction*/) { return false; });
  const auto run = [&] { pointIsosurfaces(mesh, mesh.arrays[0], {}, stop); };
  EXPECT_THROW(tbb::task_arena(1).execute(run), Cancelled);
}

}  // namespace
}  // namespace tetrascope::testing
