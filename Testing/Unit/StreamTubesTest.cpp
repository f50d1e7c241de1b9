#include <gtest/gtest.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <numbers>

#include "Core/Features/Tensors/StreamTubes.h"
#include "Testing/Unit/TensorFields.h"

namespace tetrascope::testing {
namespace {

using namespace tensors;

double radiusOf(const FeaturePoint& point) {
  return std::hypot(point.position.x, point.position.y);
}

bool isLoop(const Feature& line) {
  return line.points.front().position == line.points.back().position;
}

/// The angle through which a line goes round the z axis, in turns.
double turnsOf(const Feature& line) {
  double angle = 0;
  for (std::size_t i = 1; i < line.points.size(); ++i) {
    const Vec3& a = line.points[i - 1].position;
    const Vec3& b = line.points[i].position;
    angle += std::atan2(cross(a, b).z, a.x * b.x + a.y * b.y);
  }
  return std::abs(angle) / (2 * std::numbers::pi);
}

Range rangeOfX(const Feature& line) {
  Range range;
  for (const FeaturePoint& point : line.points) range.add(point.position.x);
  return range;
}

TEST(StreamTubes, CirclesAreTracedOnce) {
  const auto field = sampledField(24, [](const Vec3& p) { return cigar({-p.y, p.x, 0}); });
  for (const double spacing : {0.0, 0.001, 0.02}) {
    int circles = 0;
    for (const Feature& line : streamTubes(*field, {{{}, spacing}}, {})) {
      const double radius = radiusOf(line.points[0]);
      if (radius < 0.2 || radius > 0.98) continue;
      ++circles;
      ASSERT_TRUE(isLoop(line)) << spacing << " " << radius;
      ASSERT_NEAR(turnsOf(line), 1, 1e-9);
      for (const FeaturePoint& point : line.points) ASSERT_NEAR(radiusOf(point), radius, 0.003);
    }
    EXPECT_GT(circles, 10);
  }
}

TEST(StreamTubes, FollowAHelixThroughAllItsTurns) {
  constexpr double kClimb = 0.1;  // per radian
  const auto field = sampledField(32, [](const Vec3& p) { return cigar({-p.y, p.x, kClimb}); });
  const Feature line = streamTubes(*field, {{{0.6, 0, 0}}}, {}).at(0);
  EXPECT_NEAR(turnsOf(line), 1 / (std::numbers::pi * kClimb), 0.02);
  for (const FeaturePoint& point : line.points) {
    const double z = point.position.z;
    ASSERT_LT(
        length(point.position - Vec3{0.6 * std::cos(z / kClimb), 0.6 * std::sin(z / kClimb), z}),
        0.02);
  }
}

TEST(StreamTubes, EndOnALimitCycle) {
  const auto field = sampledField(32, [](const Vec3& p) {
    const double pull = 0.5 - std::hypot(p.x, p.y);
    return cigar({pull * p.x - p.y, pull * p.y + p.x, 0});
  });
  const Feature line = streamTubes(*field, {{{0.8, 0, 0}}}, {}).at(0);
  EXPECT_FALSE(isLoop(line));
  EXPECT_NEAR(std::min(radiusOf(line.points.front()), radiusOf(line.points.back())), 0.5, 0.005);
  EXPECT_LT(turnsOf(line), 4);
}

TEST(StreamTubes, SpacingFollowsTheDiffusionRate) {
  const auto rateAt = [](const Vec3& p) { return std::exp(0.5 * p.x); };
  const auto field = sampledField(32, [&](const Vec3& p) {
    return spheroid({1, 0, 0}, rateAt(p), 0.1);
  });
  const Feature line = streamTubes(*field, {{{0, 0, 0}, 0.005}}, {}).at(0);
  EXPECT_GT(rangeOfX(line).width(), 1.9);
  for (std::size_t i = 1; i < line.points.size(); ++i) {
    const Vec3 step = line.points[i].position - line.points[i - 1].position;
    ASSERT_NEAR(length(step) * rateAt(line.points[i].position) / field->box().diagonal(), 0.005,
                1e-4);
    ASSERT_GT(dot(unit(step), line.points[i].direction.as<double>()), 0.999);
  }
}

/// A bundle along x that ends at `end`, and one along y that crosses it where |x| < 0.3.
std::unique_ptr<TensorField> crossing(double end) {
  return sampledField(41, [=](const Vec3& p) {
    const bool alongX = std::abs(p.y) < 0.3 && p.x < end;
    const bool alongY = std::abs(p.x) < 0.3;
    return Tensor{alongX ? 1 : 0.2, alongY ? 1.05 : 0.2, 0.2, 0, 0, 0};
  });
}

TEST(StreamTubes, CrossPlanarRegionsOnlyWhenAskedAndOnlyToAFibre) {
  const auto reach = [](double end, bool cross) {
    return rangeOfX(streamTubes(*crossing(end), {{{-0.8, 0.1, 0}}, 0.2, cross}, {}).at(0)).high;
  };
  EXPECT_NEAR(reach(2, false), -0.3, 0.05);
  EXPECT_GT(reach(2, true), 0.95);
  EXPECT_NEAR(reach(0.28, true), -0.3, 0.05);
}

TEST(StreamTubes, ACrossingStaysOnItsDiffusionSurface) {
  const auto field = sampledField(48, [](const Vec3& p) {
    return std::abs(p.x) < 0.4 ? pancake({p.x, p.y, 0}) : cigar({-p.y, p.x, 0});
  });
  const Feature line = streamTubes(*field, {{{0.7, 0, 0}}, 0.2, true}, {}).at(0);
  EXPECT_TRUE(isLoop(line));
  for (const FeaturePoint& point : line.points) ASSERT_NEAR(radiusOf(point), 0.7, 0.003);
}

TEST(StreamTubes, DoNotDependOnThreads) {
  const auto field = sampledField(20, randomTensors(5));
  const tbb::global_control allowed(tbb::global_control::max_allowed_parallelism, 5);
  const auto trace = [&] { return meshOf(streamTubes(*field, {{}, 0.2, true}, {})).points; };
  const std::vector<Vec3> alone = tbb::task_arena(1).execute(trace);
  EXPECT_GT(alone.size(), 1000);
  EXPECT_TRUE(alone == tbb::task_arena(5).execute(trace));
}

}  // namespace
}  // namespace tetrascope::testing
