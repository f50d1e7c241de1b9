#include <gtest/gtest.h>

#include "Core/Hierarchy/BuildHierarchy.h"
#include "Representations/Scene/VisibilitySort.h"
#include "Representations/Scene/VolumeScene.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

constexpr int kPixels = 48;

View lookAt(const Vec3& eye, const Vec3& target, bool perspective, double zoom = 1) {
  const Vec3 ahead = (1 / length(target - eye)) * (target - eye);
  const Vec3 aside = cross(ahead, {0.1, 0.2, 1});
  const Vec3 right = (zoom * kPixels / 2 / length(aside)) * aside;
  View view{{right, cross(right, ahead), ahead}, {}, perspective, 0.01, kPixels, kPixels};
  view.offset = -view.toRaySpace(eye);
  return view;
}

/// The middle of the stretch of a pixel's ray that lies in a cell, if it has any length.
std::optional<double> depthOfHit(const Barycentric& cell, const View& view, int pixel) {
  const int row = pixel / kPixels;
  const Vec3 at{pixel % kPixels - (kPixels - 1) / 2.0, row - (kPixels - 1) / 2.0, 0};
  const Weights start = cell(view.perspective ? Vec3{} : at);
  const Weights end = cell(at + Vec3{0, 0, 1});
  double enter = view.nearDepth;
  double leave = kInfinity;
  for (int i = 0; i < 4; ++i) {
    const double crossing = start[i] / (start[i] - end[i]);
    if (end[i] > start[i]) enter = std::max(enter, crossing);
    if (end[i] < start[i]) leave = std::min(leave, crossing);
  }
  return leave - enter > 1e-9 ? std::optional((enter + leave) / 2) : std::nullopt;
}

/// How often a pixel gets a cell that lies behind the one it got before, and how many it gets in
/// all.
std::pair<int, int> misorderedHits(const DrawList& list, std::span<const Index> order,
                                   const View& view) {
  std::vector<double> depths(std::size_t{kPixels} * kPixels, kInfinity);
  std::pair<int, int> counts;
  for (const Index cell : order) {
    Corners corners;
    for (int i = 0; i < 4; ++i)
      corners[i] = view.toRaySpace(list.vertices[list.cells[cell][i]].position.as<double>());
    const Barycentric barycentric(corners);
    for (int pixel = 0; pixel < kPixels * kPixels; ++pixel) {
      const auto depth = depthOfHit(barycentric, view, pixel);
      if (!depth) continue;
      counts.first += int{std::exchange(depths[pixel], *depth) < *depth};
      ++counts.second;
    }
  }
  return counts;
}

std::shared_ptr<const TransferTable> tableShowing(const Range& shown) {
  return std::make_shared<TransferTable>(Range{-1, 3}, false, [&](double value) {
    const double extinction = shown.contains(value) ? 3 : 0;
    return TransferTable::Row{extinction * (value + 1) / 4, extinction, 0, extinction};
  });
}

TEST(VisibilitySort, EveryPixelGetsItsCellsFromBackToFront) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    VolumeScene scene(buildHierarchy(randomMesh(seed, 7), {{}, 400}), 0);
    scene.setTransferTable(tableShowing(seed % 5 < 2 ? Range{-1, 3} : Range{0.5, 0.6}));
    Random random(seed);
    const double reach = seed % 2 == 0 ? 0.4 : 2;  // inside the mesh, or out of it
    const Vec3 middle{0.5, 0.5, 0.5};
    const Vec3 eye = middle + Vec3{uniform(random, -reach, reach), uniform(random, -reach, reach),
                                   uniform(random, -reach, reach)};
    const View view = lookAt(eye, middle, seed % 7 > 1);
    const DrawList& list = *scene.prepare(FrameKind::Still, view, {0, 1'000'000}).list;
    const View inFrame = view.in(scene.unitFrame());
    const auto [misordered, hits] = misorderedHits(list, sortBackToFront(list, inFrame), inFrame);
    EXPECT_EQ(misordered, 0);
    EXPECT_EQ(hits, misorderedHits(list, allIndices(list.cells.size()), inFrame).second);
    EXPECT_GT(hits, 100);
  }
}

class ViewCuts : public ::testing::Test {
 protected:
  static TetMesh wavyCube() {
    TetMesh mesh = cube(24);
    addPointArray(mesh, "f", [](const Vec3& p) {
      return 2 * p.x + 0.3 * std::sin(9 * p.y) * std::sin(9 * p.z);
    });
    return mesh;
  }

  static View widened(View view) {
    view.width = view.height = 1000;
    return view;
  }

  static View viewFrom(double distance) {
    return widened(lookAt({0.5, 0.5 - distance, 0.5}, {0.5, 0.5, 0.5}, true, 40));
  }

  std::size_t cellsDrawn(const View& view, const ViewGoal& goal,
                         const Range& shown = {-1, 3}) const {
    return hierarchy->cellCount(
        ViewCutChooser(*hierarchy, 0, *tableShowing(shown)).choose(view, goal, {}).drawn);
  }

  static constexpr std::size_t kAll = std::size_t{24} * 24 * 24 * 6;
  std::shared_ptr<const Hierarchy> hierarchy = buildHierarchy(wavyCube(), {{}, 1000});
};

TEST_F(ViewCuts, FollowToleranceBudgetDistanceFrustumAndOpacity) {
  EXPECT_EQ(cellsDrawn(viewFrom(2), {0, kAll}), kAll);
  EXPECT_LT(cellsDrawn(viewFrom(2), {1, kAll}), kAll / 2);
  EXPECT_LE(cellsDrawn(viewFrom(2), {0, 9000}), 9000U);
  EXPECT_LT(cellsDrawn(viewFrom(300), {0.05, kAll}), cellsDrawn(viewFrom(2), {0.05, kAll}) / 2);
  EXPECT_LT(cellsDrawn(widened(lookAt({0.5, 0.8, 0.5}, {0.5, 2, 0.5}, true, 40)), {0, kAll}),
            kAll / 2);
  EXPECT_LT(cellsDrawn(viewFrom(2), {0, kAll}, {-1, 0.1}), kAll / 2);
}

TEST_F(ViewCuts, StayWhileTheCameraMovesALittle) {
  const ViewCutChooser chooser(*hierarchy, 0, *tableShowing({-1, 3}));
  std::array<ViewCut, 2> cuts;  // chosen afresh, and with the one before in mind
  std::array<int, 2> changes{};
  for (int step = 0; step < 60; ++step) {
    const View view =
        lookAt({0.5 + 2 * std::sin(step / 10.0), 0.5 - 2 * std::cos(step / 10.0), 0.5},
               {0.5, 0.5, 0.5}, true, 40);
    for (int kind = 0; kind < 2; ++kind) {
      const ViewCut next =
          chooser.choose(widened(view), {0, 40'000}, kind == 0 ? ViewCut{} : cuts[kind]);
      changes[kind] += int{std::exchange(cuts[kind], next).all != next.all};
    }
  }
  EXPECT_LE(2 * changes[1], changes[0]);
}

}  // namespace
}  // namespace tetrascope::testing
