#include <gtest/gtest.h>

#include "Core/Features/Streamlines/LineIndex.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

/// By separating axes. It is exact for small whole numbers, where much only just touches.
bool touches(const Vec3& a, const Vec3& b, const Box& box) {
  const Vec3 off = a + b - box.low - box.high;
  const Vec3 step = b - a;
  for (const Vec3& side : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) {
    for (const Vec3& axis : {side, cross(side, step)}) {
      if (!(std::abs(dot(off, axis)) <=
            dot(box.size(), absolute(axis)) + std::abs(dot(step, axis))))
        return false;
    }
  }
  return true;
}

Vec3 wholePoint(Random& random, double reach) {
  const auto whole = [&] { return std::round(uniform(random, -reach, reach)); };
  return {whole(), whole(), whole()};
}

/// Random walks with a few long leaps, repeated points and NaNs, some with fewer than two points.
Polylines randomLines(Random& random) {
  Polylines lines;
  for (int line = 0; line < 400; ++line) {
    Vec3 p = wholePoint(random, 30);
    for (auto left = random() % 40; left > 0; --left) {
      p += wholePoint(random, random() % 50 == 0 ? 40 : 2);
      lines.points.push_back(random() % 200 == 0 ? Vec3{p.x, std::nan(""), p.z} : p);
    }
    lines.starts.push_back(static_cast<Index>(lines.points.size()));
  }
  return lines;
}

TEST(LineIndex, SelectsWhatTestingEverySegmentDoes) {
  Random random(1);
  const Polylines lines = randomLines(random);
  const LineIndex index(lines);
  std::size_t selected = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const Vec3 low = wholePoint(random, 35);
    const Box box{low, low + absolute(wholePoint(random, trial % 30))};
    std::vector<std::uint8_t> expected(lines.size());
    for (std::size_t line = 0; line < lines.size(); ++line) {
      for (Index i = lines.starts[line] + 1; i < lines.starts[line + 1]; ++i)
        expected[line] |= std::uint8_t{touches(lines.points[i - 1], lines.points[i], box)};
    }
    ASSERT_EQ(index.select(box), expected) << trial;
    selected += std::ranges::count(expected, 1);
  }
  EXPECT_GT(selected, 500);
}

TEST(LineIndex, TakesEmptyAndEndlessBoxes) {
  Polylines lines;
  EXPECT_TRUE(LineIndex(lines).select({{0, 0, 0}, {1, 1, 1}}).empty());
  lines.points = {{0, 0, 0}, {1, 0, 0}};
  lines.starts = {0, 2};
  const LineIndex index(lines);
  EXPECT_EQ(index.select({{0.8, -1, -1}, {0.2, 1, 1}})[0], 0);
  EXPECT_EQ(index.select({{-kInfinity, -kInfinity, 0}, {kInfinity, kInfinity, 0}})[0], 1);
}

}  // namespace
}  // namespace tetrascope::testing
