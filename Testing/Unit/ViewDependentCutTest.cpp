#include <gtest/gtest.h>

#include "Core/Hierarchy/BuildHierarchy.h"
#include "Core/Rendering/ViewDependentCut.h"
#include "Testing/Unit/Meshes.h"
#include "Testing/Unit/Views.h"

namespace tetrascope::testing {
namespace {

constexpr std::size_t kAll = std::size_t{24} * 24 * 24 * 6;

std::shared_ptr<const Hierarchy> wavyCube(Model model) {
  TetMesh mesh = cube(24);
  addPointArray(mesh, "f", [](const Vec3& p) {
    return 2 * p.x + 0.3 * std::sin(9 * p.y) * std::sin(9 * p.z);
  });
  return buildHierarchy(mesh, {{}, 1000, model});
}

View wideView(const Vec3& eye, const Vec3& target = {0.5, 0.5, 0.5}) {
  View view = lookAt(eye, target, true, 40);
  view.width = view.height = 1000;
  return view;
}

class Viewers : public ::testing::TestWithParam<Model> {};

TEST_P(Viewers, FollowToleranceBudgetDistanceFrustumAndOpacity) {
  const auto hierarchy = wavyCube(GetParam());
  const auto viewCut = newViewDependentCut(*hierarchy, appearanceShowing({}));
  const auto cellsDrawn = [&](const View& view, const ViewGoal& goal,
                              const Range& shown = {-1, 3}) {
    viewCut->setAppearance(appearanceShowing(shown));
    std::size_t cells = 0;
    for (const Index patch : viewCut->choose(FrameKind::Still, view, goal).drawn)
      cells += viewCut->load(patch)->mesh.cells.size();
    return cells;
  };
  const View near = wideView({0.5, -1.5, 0.5});
  EXPECT_EQ(cellsDrawn(near, {0, kAll}), kAll);
  EXPECT_LT(cellsDrawn(near, {1, kAll}), kAll / 2);
  EXPECT_LE(cellsDrawn(near, {0, 9000}), 9000U);
  EXPECT_LT(cellsDrawn(wideView({0.5, -300, 0.5}), {0.05, kAll}),
            cellsDrawn(near, {0.05, kAll}) / 2);
  EXPECT_LT(cellsDrawn(wideView({0.5, 0.8, 0.5}, {0.5, 2, 0.5}), {0, kAll}), kAll * 2 / 3);
  EXPECT_LT(cellsDrawn(near, {0, kAll}, {-1, 0.1}), kAll * 2 / 3);
}

INSTANTIATE_TEST_SUITE_P(Models, Viewers,
                         ::testing::Values(Model::MultiTriangulation, Model::BinarySegments,
                                           Model::Predictive, Model::HalfEdge));

TEST(ViewDependentPatchCut, KeepsItsCutWhileTheCameraMovesALittle) {
  const auto hierarchy = wavyCube(Model::MultiTriangulation);
  const std::array viewCuts{newViewDependentCut(*hierarchy, appearanceShowing({})),
                            newViewDependentCut(*hierarchy, appearanceShowing({}))};
  std::array<FrameCut, 2> cuts;  // chosen afresh, and with the one before in mind
  std::array<int, 2> changes{};
  for (int step = 0; step < 60; ++step) {
    const View view =
        wideView({0.5 + 2 * std::sin(step / 10.0), 0.5 - 2 * std::cos(step / 10.0), 0.5});
    for (int kind = 0; kind < 2; ++kind) {
      if (kind == 0 || step == 0) viewCuts[kind]->setAppearance(appearanceShowing({-1, 3}));
      const FrameCut next = viewCuts[kind]->choose(FrameKind::Still, view, {0, 40'000});
      changes[kind] += int{std::exchange(cuts[kind], next).drawn != next.drawn};
    }
  }
  EXPECT_LE(2 * changes[1], changes[0]);
}

}  // namespace
}  // namespace tetrascope::testing
