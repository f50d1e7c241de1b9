#include <gtest/gtest.h>

#include "Core/Hierarchy/BuildHierarchy.h"
#include "Core/Rendering/VisibilitySort.h"
#include "Core/Rendering/VolumeScene.h"
#include "Testing/Unit/Meshes.h"
#include "Testing/Unit/Views.h"

namespace tetrascope::testing {
namespace {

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

/// How often a pixel gets a cell that lies before the one it got last, and how many it gets in
/// all.
std::pair<int, int> misorderedHits(const DrawList& list, std::span<const Band> bands,
                                   const View& view) {
  std::vector<double> depths(std::size_t{kPixels} * kPixels, -kInfinity);
  std::pair<int, int> counts;
  for (const Band& band : bands) {
    for (const Index cell : band.cells) {
      Corners corners;
      for (int i = 0; i < 4; ++i)
        corners[i] = view.toRaySpace(list.vertices[list.cells[cell][i]].position.as<double>());
      const Barycentric barycentric(corners);
      for (int pixel = band.firstRow * kPixels; pixel < band.endRow * kPixels; ++pixel) {
        const auto depth = depthOfHit(barycentric, view, pixel);
        if (!depth) continue;
        counts.first += int{std::exchange(depths[pixel], *depth) > *depth};
        ++counts.second;
      }
    }
  }
  return counts;
}

TEST(VisibilitySort, EveryPixelGetsItsCellsFromFrontToBack) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    GeometryCache geometry;
    VolumeScene scene(buildHierarchy(randomMesh(seed, 7), {{}, 400}),
                      appearanceShowing(seed % 5 < 2 ? Range{-1, 3} : Range{0.5, 0.6}), geometry);
    Random random(seed);
    const double reach = seed % 2 == 0 ? 0.4 : 2;  // inside the mesh, or out of it
    const Vec3 middle{0.5, 0.5, 0.5};
    const Vec3 eye = middle + Vec3{uniform(random, -reach, reach), uniform(random, -reach, reach),
                                   uniform(random, -reach, reach)};
    const View view = lookAt(eye, middle, seed % 7 > 1);
    const DrawList& list = *scene.prepare(FrameKind::Still, view, {0, 1'000'000}).list;
    const View inFrame = view.in(scene.unitFrame());
    const auto [misordered, hits] =
        misorderedHits(list, sortFrontToBack(list, inFrame, 1 + seed % 4).bands, inFrame);
    EXPECT_EQ(misordered, 0);
    EXPECT_EQ(hits, misorderedHits(
                        list, std::array{Band{0, kPixels, allIndices(list.cells.size())}}, inFrame)
                        .second);
    EXPECT_GT(hits, 100);
  }
}

}  // namespace
}  // namespace tetrascope::testing
