#include <gtest/gtest.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <map>
#include <numbers>
#include <set>

#include "Core/Base/Error.h"
#include "Core/Features/Tensors/DiffusionSurfaces.h"
#include "Core/Features/Tensors/SurfaceGrower.h"
#include "Testing/Unit/Surfaces.h"
#include "Testing/Unit/TensorFields.h"

namespace tetrascope::testing {
namespace {

using namespace tensors;
using std::numbers::pi;

constexpr double kRing = 0.6;

Vec3 fromRing(const Vec3& p) {
  const Vec3 flat{p.x, p.y, 0};
  return flat == Vec3{} ? flat : p - kRing * unit(flat);
}

/// Every edge is used once each way at most, and the triangles at each vertex form one fan.
void expectOrientedManifold(const Feature& surface) {
  std::vector<std::map<Index, Index>> rims(surface.points.size());
  int repeatedEdges = 0;
  int facingAway = 0;
  const TriMesh mesh = meshOf({&surface, 1});
  for (const Tri& face : surface.triangles) {
    for (int i = 0; i < 3; ++i) {
      repeatedEdges += int{!rims[face[i]].emplace(face[(i + 1) % 3], face[(i + 2) % 3]).second};
      facingAway += int{
          dot(areaNormal(mesh.corners(face)), surface.points[face[i]].direction.as<double>()) <= 0};
    }
  }
  int notOneFan = 0;
  for (std::map<Index, Index>& rim : rims) {
    ASSERT_FALSE(rim.empty());
    Index at = rim.begin()->first;
    for (const auto& edge : rim) {
      if (std::ranges::none_of(rim, [&](const auto& other) { return other.second == edge.first; }))
        at = edge.first;
    }
    while (const auto edge = rim.extract(at)) at = edge.mapped();
    notOneFan += int{!rim.empty()};
  }
  EXPECT_EQ(repeatedEdges, 0);
  EXPECT_EQ(facingAway, 0);
  EXPECT_EQ(notOneFan, 0);
  EXPECT_EQ(testing::topologyOf(mesh).pieces, 1);
}

void expectSound(std::span<const Feature> surfaces) {
  for (const Feature& surface : surfaces) expectOrientedManifold(surface);
  EXPECT_EQ(piercings(meshOf(surfaces)), 0);
}

Feature surfaceThrough(const TensorField& field, const Vec3& seed, double spacing,
                       double limit = 0.2) {
  std::vector<Feature> surfaces =
      diffusionSurfaces(field, {{{seed.x, seed.y, seed.z}, spacing}, 0.2, limit}, {});
  expectSound(surfaces);
  return surfaces.empty() ? Feature{} : surfaces[0];
}

/// Over the corners and the centres of the triangles.
double largestOn(const Feature& surface, const std::function<double(const Vec3&)>& valueAt) {
  const TriMesh mesh = meshOf({&surface, 1});
  double largest = -kInfinity;
  for (const Vec3& point : mesh.points) largest = std::max(largest, valueAt(point));
  for (const Tri& face : mesh.cells)
    largest = std::max(largest, valueAt(centroid(mesh.corners(face))));
  return largest;
}

Topology topologyOf(const Feature& surface) { return testing::topologyOf(meshOf({&surface, 1})); }

TEST(DiffusionSurfaces, SpheresClose) {
  const auto field = sampledField(32, pancake);
  Random random(1);
  for (int trial = 0; trial < 8; ++trial) {
    const double radius = uniform(random, 0.45, 0.9);
    const Vec3 direction{uniform(random, -1, 1), uniform(random, -1, 1), uniform(random, -1, 1)};
    const Feature sphere = surfaceThrough(*field, radius * unit(direction), radius / 35);
    EXPECT_EQ(topologyOf(sphere), (Topology{2, 1, 0}));
    EXPECT_LT(largestOn(sphere, [&](const Vec3& p) { return std::abs(length(p) / radius - 1); }),
              0.005);
  }
}

TEST(DiffusionSurfaces, ToriClose) {
  const auto field = sampledField(64, [](const Vec3& p) { return pancake(fromRing(p)); });
  Random random(2);
  for (int trial = 0; trial < 2; ++trial) {
    const double radius = uniform(random, 0.25, 0.35);
    const Vec3 near{uniform(random, -1, 1), uniform(random, -1, 1), uniform(random, -0.3, 0.3)};
    const Feature torus =
        surfaceThrough(*field, near - fromRing(near) + radius * unit(fromRing(near)), radius / 32);
    EXPECT_EQ(topologyOf(torus), (Topology{0, 1, 0}));
    EXPECT_LT(
        largestOn(torus, [&](const Vec3& p) { return std::abs(length(fromRing(p)) / radius - 1); }),
        0.005);
  }
}

TEST(DiffusionSurfaces, AllSevenOperationsBuildAHoledTorus) {
  const auto field =
      sampledField(32, [](const Vec3& p) { return pancake(p.x > 0.78 ? Vec3{} : fromRing(p)); });
  const AnisotropicRegion region(*field, AnisotropicRegion::Kind::Planar, 0.2, {});
  const Surroundings open{[](const Vec3&) { return true; }, [](std::size_t) {}};
  OperationCounts counts{};
  const Feature torus =
      growSurface(field->at({-0.3, 0, 0}, 0), {region, 0.04, 0.2}, open, &counts).feature;
  for (const std::size_t count : counts) EXPECT_GT(count, 0);
  EXPECT_EQ(topologyOf(torus), (Topology{-1, 1, 1}));
}

TEST(DiffusionSurfaces, TheSpiralWindsRoundItsAxis) {
  constexpr double kClimb = 0.1;  // per radian
  const auto field = sampledField(48, [](const Vec3& p) {
    return pancake({kClimb * p.y, -kClimb * p.x, p.x * p.x + p.y * p.y});
  });
  const Feature spiral = surfaceThrough(*field, {0.5, 0, 0}, 0.012);
  std::set<long> quarterTurns;
  for (const FeaturePoint& point : spiral.points) {
    const auto [x, y, z] = point.position;
    if (std::hypot(x, y) < 0.2) continue;
    ASSERT_LT(std::abs(std::remainder(z - kClimb * std::atan2(y, x), 2 * pi * kClimb)), 0.01);
    quarterTurns.insert(std::lround(z / kClimb / (pi / 2)));
  }
  EXPECT_EQ(quarterTurns.size(), 13);
}

TEST(DiffusionSurfaces, TwistStopsTheGrowth) {
  const auto reach = [](double twist, double limit) {
    const auto field = sampledField(32, [&](const Vec3& p) {
      return pancake({-twist * p.y, twist * p.x, 1});
    });
    return largestOn(surfaceThrough(*field, {}, 0.01, limit),
                     [](const Vec3& p) { return length(p); });
  };
  EXPECT_GT(reach(0, 0.2), 1.3);
  // A weak twist tilts the planes at the radius r by twist * r against any surface through the
  // seed.
  EXPECT_LT(reach(1, 0.2), 0.4);
  EXPECT_GT(reach(1, 0.4), 1.3 * reach(1, 0.2));
  EXPECT_EQ(reach(3, 0.2), -kInfinity);
}

TEST(DiffusionSurfaces, PointsLieCloserWhereDiffusionIsFaster) {
  const auto field = sampledField(32, [](const Vec3& p) {
    const double rate = std::exp(0.5 * p.x);
    return spheroid({0, 0, 1}, 0.2 * rate, rate);
  });
  const Feature plane = surfaceThrough(*field, {}, 0.01);
  const auto countNear = [&](double x) {
    return static_cast<double>(std::ranges::count_if(plane.points, [&](const FeaturePoint& point) {
      return std::abs(point.position.x - x) < 0.25;
    }));
  };
  EXPECT_NEAR(std::log(countNear(0.6) / countNear(-0.6)), 1.2, 0.3);
  EXPECT_EQ(topologyOf(plane), (Topology{1, 1, 1}));
}

TEST(DiffusionSurfaces, DenseSeedsFillTheRegionOnce) {
  const auto field = sampledField(13, [](const Vec3&) { return pancake({0, 0, 1}); });
  std::set<double> heights{-1, 1};
  const std::vector<Feature> planes = diffusionSurfaces(*field, {{{}, 0.02, 0.07}}, {});
  for (const Feature& plane : planes) heights.insert(plane.points[0].position.z);
  ASSERT_EQ(heights.size(), planes.size() + 2);
  const double separation = 0.07 * field->box().diagonal();
  for (auto low = heights.begin(), high = std::next(low); high != heights.end(); low = high++) {
    EXPECT_LT(*high - *low, 2 * separation + field->resolution());
    EXPECT_TRUE(*low == -1 || *high == 1 || *high - *low > 0.9 * separation);
  }
}

TEST(DiffusionSurfaces, AreSoundInRandomFields) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const auto field = sampledField(16, randomTensors(seed));
    const std::vector<Feature> surfaces =
        diffusionSurfaces(*field, {{{}, 0.028}, 0.1, seed % 2 == 0 ? 0.2 : 1}, {});
    EXPECT_GT(meshOf(surfaces).cells.size(), 1000);
    expectSound(surfaces);
  }
}

TEST(DiffusionSurfaces, DoNotDependOnThreads) {
  const auto field = sampledField(14, randomTensors(4));
  const tbb::global_control allowed(tbb::global_control::max_allowed_parallelism, 5);
  const auto with = [&](int threads) {
    return tbb::task_arena(threads).execute(
        [&] { return meshOf(diffusionSurfaces(*field, {}, {})); });
  };
  const TriMesh alone = with(1);
  const TriMesh together = with(5);
  EXPECT_TRUE(alone.points == together.points && alone.cells == together.cells);
}

TEST(DiffusionSurfaces, CanBeCancelledWithinOneSurface) {
  const auto field = sampledField(16, pancake);
  const Progress impatient([](double fraction) { return fraction < 0.3; });
  EXPECT_THROW(diffusionSurfaces(*field, {{{0.8, 0, 0}, 0.003}}, impatient), Cancelled);
}

}  // namespace
}  // namespace tetrascope::testing
