#include <gtest/gtest.h>
#include <oneapi/tbb/task_arena.h>

#include <numbers>
#include <set>

#include "Core/Base/Error.h"
#include "Core/Features/Streamlines/DenseStreamlines.h"
#include "Core/Features/Streamlines/GridSeeding.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

using Field = std::function<Vec3(const Vec3&)>;

constexpr double kPi = std::numbers::pi;
constexpr Vec3 kMiddle{0.5, 0.5, 0.5};

Vec3 rotation(const Vec3& p) { return cross(Vec3{0, 0, 1}, p - kMiddle); }
Vec3 wind(const Vec3& /*p*/) { return {1, 0.01, 0.02}; }
Vec3 swirl(const Vec3& p) {
  return {std::sin(5 * p.z) + std::cos(4 * p.y), std::sin(4 * p.x) + std::cos(5 * p.z),
          std::sin(4 * p.y) + std::cos(4 * p.x)};
}

/// The unit cube, with its inner points moved at random.
TetMesh jitteredCube(int side) {
  TetMesh mesh = cube(side);
  Random random(side);
  for (Vec3& p : mesh.points) {
    for (int axis = 0; axis < 3; ++axis) {
      if (p[axis] > 0 && p[axis] < 1) p[axis] += uniform(random, -0.15, 0.15) / side;
    }
  }
  return mesh;
}

Array sampled(const TetMesh& mesh, const Field& field, Association on = Association::Points) {
  Array array({"v", on, ScalarType::Float64, 3}, mesh.count(on));
  for (std::size_t i = 0; i < array.size(); ++i) {
    const Vec3 v =
        field(on == Association::Points ? mesh.points[i] : centroid(mesh.corners(mesh.cells[i])));
    for (int axis = 0; axis < 3; ++axis) array.set(i, axis, v[axis]);
  }
  return array;
}

Streamlines fill(const TetMesh& mesh, const Field& field, int resolution) {
  return denseStreamlines(mesh, sampled(mesh, field), {.gridResolution = resolution}, {});
}

std::vector<std::span<const Vec3>> each(const Polylines& lines) {
  std::vector<std::span<const Vec3>> all;
  for (std::size_t i = 0; i < lines.size(); ++i)
    all.emplace_back(&lines.points[lines.starts[i]], lines.starts[i + 1] - lines.starts[i]);
  EXPECT_FALSE(all.empty());
  return all;
}

double lengthOf(std::span<const Vec3> line) {
  double sum = 0;
  for (std::size_t i = 1; i < line.size(); ++i) sum += length(line[i] - line[i - 1]);
  return sum;
}

bool isOnCubesWall(const Vec3& p) {
  const Vec3 off = absolute(p - kMiddle);
  return std::abs(std::max({off.x, off.y, off.z}) - 0.5) < 1e-3;
}

void expectWallToWall(const Polylines& lines) {
  for (const auto line : each(lines)) {
    ASSERT_TRUE(isOnCubesWall(line.front()));
    ASSERT_TRUE(isOnCubesWall(line.back()));
  }
}

TEST(Streamlines, ARigidRotationGivesClosedCircles) {
  for (const int side : {2, 7, 20}) {
    const Streamlines result = fill(jitteredCube(side), rotation, 12);
    EXPECT_TRUE(result.criticalPoints.empty());
    int circles = 0;
    for (const auto line : each(result.lines)) {
      const double radius = length(rotation(line[0]));
      for (const Vec3& p : line) ASSERT_NEAR(length(rotation(p)), radius, 1e-3 * radius);
      if (radius > 0.499) continue;
      ++circles;
      ASSERT_LT(length(line.back() - line.front()), 1e-3 * radius);
      ASSERT_NEAR(lengthOf(line), 2 * kPi * radius, 0.02 * radius);
      ASSERT_GT(dot(line[1] - line[0], rotation(line[0])), 0);
    }
    EXPECT_GT(circles, 40);
  }
}

TEST(Streamlines, CrossNearlyAllGridCellsThatHoldFlow) {
  constexpr int kResolution = 14;
  for (const unsigned seed : {1, 2, 3}) {
    const TetMesh mesh = randomMesh(seed, 4 * static_cast<int>(seed) + 2);
    const UniformGrid grid(boundingBox(mesh.points), kResolution);
    std::set<Index> holding;
    Random random(seed);
    for (int sample = 0; sample < 100000; ++sample) {
      Weights weights{};
      for (double& weight : weights) weight = -std::log(uniform(random, 1e-9));
      const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
      for (double& weight : weights) weight /= sum;
      holding.insert(
          grid.cellOf(pointAt(mesh.corners(mesh.cells[sample % mesh.cells.size()]), weights)));
    }
    const std::size_t total = holding.size();
    const Polylines lines = fill(mesh, swirl, kResolution).lines;
    for (const auto line : each(lines)) {
      for (std::size_t i = 1; i < line.size(); ++i) {
        for (int part = 0; part <= 16; ++part)
          holding.erase(grid.cellOf(line[i - 1] + part / 16.0 * (line[i] - line[i - 1])));
      }
    }
    EXPECT_LT(holding.size(), 0.05 * total) << seed;
    EXPECT_LT(lines.size(), total / 2) << seed;
  }
}

TEST(Streamlines, FindEveryCriticalPointOnce) {
  // Sources, sinks and saddles at 1/6, 1/2 and 5/6 on each axis. With a side of 12 or 24 they lie
  // on vertices, with 21 some lie on edges, and with jitter anywhere.
  const Field cells = [](const Vec3& p) {
    return Vec3{std::cos(3 * kPi * p.x), std::cos(3 * kPi * p.y), std::cos(3 * kPi * p.z)};
  };
  for (const TetMesh& mesh : {cube(12), cube(21), jitteredCube(23)}) {
    const Streamlines result = fill(mesh, cells, 6);
    std::set<std::array<long, 3>> found;
    for (const Vec3& p : result.criticalPoints) {
      EXPECT_LT(length(cells(p)), 0.05);
      found.insert({std::lround(6 * p.x), std::lround(6 * p.y), std::lround(6 * p.z)});
    }
    EXPECT_EQ(found.size(), 27);
    EXPECT_EQ(result.criticalPoints.size(), 27);
    EXPECT_GE(result.lines.size(), 27 * 12);
  }
}

TEST(Streamlines, NoiseDoesNotFloodTheGrid) {
  Random random(1);
  const Field noise = [&](const Vec3& /*p*/) {
    return Vec3{uniform(random, -1), uniform(random, -1), uniform(random, -1)};
  };
  const Streamlines result = fill(cube(20), noise, 12);
  EXPECT_GT(result.criticalPoints.size(), 3000);
  EXPECT_LT(result.lines.size(), 12 * 12 * 12);
}

TEST(Streamlines, AWallWithoutSlipHasNoCriticalPoints) {
  const Streamlines result = fill(
      jitteredCube(6), [](Vec3 p) { return p.z * swirl(0.2 * p); }, 4);
  EXPECT_TRUE(result.criticalPoints.empty());
  EXPECT_GT(result.lines.size(), 4);
}

TEST(Streamlines, EndInASink) {
  const Vec3 sink{0.43, 0.52, 0.61};
  const Field spiral = [&](const Vec3& p) { return sink - p + cross(Vec3{0, 0, 2}, p - sink); };
  const Streamlines result = fill(jitteredCube(6), spiral, 5);
  for (const auto line : each(result.lines)) {
    EXPECT_TRUE(isOnCubesWall(line.back()) || length(line.back() - sink) < 0.005);
    EXPECT_LT(line.size(), 400);
  }
}

TEST(Streamlines, EndOnALimitCycle) {
  const Field cycle = [](const Vec3& p) {
    const Vec3 off = p - kMiddle;
    const double radius = std::hypot(off.x, off.y);
    return rotation(p) + 8 * (0.3 - radius) * Vec3{off.x, off.y, 0} - Vec3{0, 0, 2 * off.z};
  };
  const TetMesh mesh = cube(16);
  const Streamlines result =
      denseStreamlines(mesh, sampled(mesh, cycle), {.gridResolution = 4, .maximumLength = 1e3}, {});
  for (const auto line : each(result.lines)) {
    EXPECT_NEAR(length(rotation(line.back())), 0.3, 0.01);
    EXPECT_LT(lengthOf(line), 15);
  }
}

TEST(Streamlines, EndBeforeValuesThatAreNotFinite) {
  const Field broken = [](const Vec3& p) { return p.x > 0.7 ? Vec3{std::nan(""), 0, 0} : wind(p); };
  const Streamlines result = fill(cube(8), broken, 6);
  for (const auto line : each(result.lines))
    EXPECT_TRUE(isOnCubesWall(line.back()) || std::abs(line.back().x - 0.625) < 0.01);
  EXPECT_LE(boundingBox(result.lines.points).high.x, 0.625 + 1e-9);
  EXPECT_TRUE(result.lines.arrays[0].nonFiniteTuples().empty());
}

TEST(Streamlines, CrossSeamsWhoseSidesDoNotMatch) {
  // Both sides of the seam follow one curved surface, each with its own facets.
  TetMesh mesh = cube(8, [](const Vec3& p) { return p.x < 0.5; });
  append(mesh, cube(14, [](const Vec3& p) { return p.x > 0.5; }));
  for (Vec3& p : mesh.points) p.x += 0.1 * p.x * (1 - p.x) * std::sin(3 * p.y + 2 * p.z);
  for (const Association on : {Association::Points, Association::Cells})
    expectWallToWall(
        denseStreamlines(mesh, sampled(mesh, wind, on), {.gridResolution = 9}, {}).lines);
}

TEST(Streamlines, CrossFlatCellsButNoHoles) {
  TetMesh flattened = cube(6);
  for (Vec3& p : flattened.points) p.x = std::abs(p.x - 0.5) < 0.01 ? 2.0 / 6 : p.x;
  expectWallToWall(fill(flattened, wind, 7).lines);

  const TetMesh halves = cube(9, [](const Vec3& p) { return std::abs(p.x - 0.5) > 0.05; });
  const Streamlines parted = fill(halves, wind, 7);
  for (const auto line : each(parted.lines)) EXPECT_EQ(line.front().x < 0.5, line.back().x < 0.5);
}

TEST(Streamlines, StepsFollowTheSizeOfTheCells) {
  TetMesh mesh = cube(16);
  for (Vec3& p : mesh.points) p.x = std::expm1(5 * p.x) / std::expm1(5);
  const Streamlines result = fill(
      mesh,
      [](const Vec3& /*p*/) {
        return Vec3{1, 0, 0};
      },
      3);
  for (const auto line : each(result.lines)) {
    // Half of the cells lie in the first thirteenth.
    const auto early = std::ranges::count_if(line, [](const Vec3& p) { return p.x < 1 / 13.0; });
    EXPECT_NEAR(static_cast<double>(early) / static_cast<double>(line.size()), 0.5, 0.15);
  }
}

TEST(Streamlines, AreAlikeAtAnyScaleAndOnAnyNumberOfThreads) {
  const TetMesh mesh = jitteredCube(9);
  const Polylines lines = fill(mesh, swirl, 10).lines;
  const Polylines alone = tbb::task_arena(1).execute([&] { return fill(mesh, swirl, 10).lines; });
  EXPECT_EQ(lines.points, alone.points);
  EXPECT_EQ(lines.arrays, alone.arrays);
  for (const double scale : {0x1p-30, 0x1p60}) {
    TetMesh scaled = mesh;
    for (Vec3& p : scaled.points) p = scale * p;
    const Field slow = [&](const Vec3& p) { return 1 / scale * swirl(1 / scale * p); };
    EXPECT_EQ(fill(scaled, slow, 10).lines.starts, lines.starts);
  }
}

TEST(Streamlines, FollowAFieldWithoutASign) {
  const TetMesh mesh = jitteredCube(8);
  const CellLocator locator(mesh);
  const DirectionField flipping = [&](const Location& at, const Vec3& /*heading*/) {
    return (mixBits(at.cell) % 2 == 0 ? 1 : -1) * rotation(positionOf(mesh, at));
  };
  const Vec3 start{0.8, 0.5, 0.4};
  const TracedLine line =
      traceLine(locator, flipping, {locator.locate(start, 0), start}, {.signless = true});
  ASSERT_TRUE(line.closed);
  for (const MeshPoint& place : line.points)
    EXPECT_NEAR(length(rotation(place.position)), 0.3, 1e-5);
}

TEST(Streamlines, CanBeCancelled) {
  const TetMesh mesh = cube(6);
  const Progress stop([](double fraction) { return fraction < 0.3; });
  EXPECT_THROW(denseStreamlines(mesh, sampled(mesh, swirl), {}, stop), Cancelled);
}

}  // namespace
}  // namespace tetrascope::testing
