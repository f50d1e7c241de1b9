#include "Core/Spatial/SpatialOrder.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <numbers>

#include "Core/Base/Parallel.h"
#include "Core/Geometry/Box.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {

Box boundingBox(std::span<const Site> sites) {
  Box box;
  for (const Site& site : sites) box.add(site.position.as<double>());
  return box;
}

std::vector<Site> rotatedSites(std::span<const Vec3> points, std::span<const Index> used,
                               int turn) {
  Box box;
  for (const Index vertex : used) box.add(points[vertex]);
  const UnitFrame frame(box);
  // Multiples of the golden angle never repeat an earlier rotation. The axis is oblique to all
  // three coordinate axes.
  constexpr double kGoldenAngle = 2 * std::numbers::pi / (std::numbers::phi * std::numbers::phi);
  const Eigen::Matrix3d rotation =
      Eigen::AngleAxisd(turn * kGoldenAngle, Eigen::Vector3d(1, 2, 4).normalized()).matrix();
  std::vector<Site> sites = largeVector<Site>(used.size());
  parallelEach(used.size(), [&](std::size_t i) {
    const Vec3 p = frame.position(points[used[i]]);
    const Eigen::Vector3d rotated = rotation * Eigen::Vector3d(p.x, p.y, p.z);
    sites[i] = {Vec3{rotated.x(), rotated.y(), rotated.z()}.as<float>(), used[i]};
  });
  return sites;
}

void kdSort(std::span<Site> sites, std::size_t leafSize) {
  if (sites.size() <= leafSize) return;
  constexpr std::array<float Vec3f::*, 3> kAxes{&Vec3f::x, &Vec3f::y, &Vec3f::z};
  const auto axis = kAxes[boundingBox(sites).longestAxis()];
  const std::size_t half = kdFirstHalf(sites.size(), leafSize);
  // Ties are the rule on grids. Breaking them by index keeps neighbours together.
  std::nth_element(sites.begin(), sites.begin() + static_cast<std::ptrdiff_t>(half), sites.end(),
                   [axis](const Site& a, const Site& b) {
                     return a.position.*axis < b.position.*axis ||
                            (a.position.*axis == b.position.*axis && a.index < b.index);
                   });
  const auto sortFirst = [&] { kdSort(sites.first(half), leafSize); };
  const auto sortSecond = [&] { kdSort(sites.subspan(half), leafSize); };
  // Smaller subtrees are not worth a task of their own.
  constexpr std::size_t kMinParallelSites = 4 * kChunkSize;
  if (sites.size() > kMinParallelSites) {
    parallelInvoke(sortFirst, sortSecond);
  } else {
    sortFirst();
    sortSecond();
  }
}

}  // namespace tetrascope
