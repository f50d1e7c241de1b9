#include <gtest/gtest.h>

#include "Core/Rendering/BoxOrder.h"
#include "Core/Rendering/ShadingTable.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

/// A triangular peak, whose area is its half width.
PreintegrationTable peakAt(double centre, double halfWidth, bool isLogarithmic) {
  const Range range{1e-9, 1};
  const std::vector knots{centre - halfWidth, centre, centre + halfWidth};
  return {isLogarithmic ? ValueAxis::logarithmic(range, knots, range.low) : ValueAxis(range, knots),
          [&](double value) {
            return PreintegrationTable::Row{
                0, 0, 0, std::max(0.0, 1 - std::abs(value - centre) / halfWidth)};
          }};
}

TEST(PreintegrationTable, KeepsTheAreaOfAnyPeakHoweverARayIsDivided) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const double centre = std::pow(10, uniform(random, -7, -0.5));
    const double halfWidth = centre * std::pow(10, uniform(random, -4, -0.5));
    const PreintegrationTable table = peakAt(centre, halfWidth, seed % 2 == 0);
    const ShadingTable shading(table, 1);
    double area = 0;
    for (double from = 0, to = 0; from < 1; from = to) {
      to = from + centre * uniform(random, 0.01, 0.3) + from / 4;
      area += (to - from) * shading.meanBetween(static_cast<float>(table.position(from)),
                                                static_cast<float>(table.position(to)))[3];
    }
    EXPECT_NEAR(area / halfWidth, 1, 0.01);
    EXPECT_TRUE(table.shows(table.position(centre), table.position(centre)));
    EXPECT_FALSE(table.shows(table.position(1.5 * centre), table.position(1)));
  }
}

TEST(BoxOrder, PutsNearerBoxesFirstAndRefusesOverlaps) {
  const Box unit{{0, 0, 0}, {1, 1, 1}};
  const std::vector<Box> row{{{1, 0, 0}, {2, 1, 1}}, unit, {{3, 0, 0}, {4, 1, 1}}};
  EXPECT_EQ(orderFrontToBack(row, {9, 2, 0.5}), (std::vector<std::size_t>{2, 0, 1}));
  EXPECT_EQ(orderFrontToBack(row, {-9, 2, 0.5}), (std::vector<std::size_t>{1, 0, 2}));
  EXPECT_FALSE(orderFrontToBack(std::vector{unit, unit.expanded(-0.1)}, {9, 2, 0.5}));
}

}  // namespace
}  // namespace tetrascope::testing
