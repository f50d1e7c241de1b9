#include "Core/Geometry/SpatialOrder.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <numbers>

#include "Core/Geometry/Box.h"
#include "Core/Support/Parallel.h"

namespace tetrascope {
namespace {

Box boxAroundSites(std::span<const Site> sites) {
  Box box;
  for (const Site& site : sites) box.add(site.position.as<double>());
  return box;
}

/// Three steps, one along each axis, make one level of the octree.
void subdivide(std::span<Site> sites, const Box& box, int step, std::size_t capacity,
               Groups& leaves) {
  constexpr int kLastStep = 3 * 24;  // single precision resolves no more
  if (sites.empty()) return;
  const int axis = step % 3;
  if (axis == 0 && (sites.size() <= capacity || step == kLastStep)) {
    for (const Site& site : sites) leaves.members.push_back(site.index);
    leaves.starts.push_back(static_cast<Index>(leaves.members.size()));
    return;
  }
  const double middle = box.centre()[axis];
  const auto split = std::partition(sites.begin(), sites.end(),
                                    [&](const Site& site) { return site.position[axis] < middle; });
  Box lower = box;
  Box upper = box;
  lower.high[axis] = upper.low[axis] = middle;
  subdivide({sites.begin(), split}, lower, step + 1, capacity, leaves);
  subdivide({split, sites.end()}, upper, step + 1, capacity, leaves);
}

}  // namespace

std::vector<Site> turnedSites(std::span<const Vec3> points, std::span<const Index> used, int turn) {
  Box box;
  for (const Index vertex : used) box.add(points[vertex]);
  const UnitFrame frame(box);
  // Multiples of the golden angle never come back to an earlier turn.
  constexpr double kGoldenAngle = 2 * std::numbers::pi / (std::numbers::phi * std::numbers::phi);
  const Eigen::Matrix3d rotation =
      Eigen::AngleAxisd(turn * kGoldenAngle, Eigen::Vector3d(1, 2, 4).normalized()).matrix();
  std::vector<Site> sites = largeVector<Site>(used.size());
  parallelEach(used.size(), [&](std::size_t i) {
    const Vec3 p = frame.position(points[used[i]]);
    const Eigen::Vector3d turned = rotation * Eigen::Vector3d(p.x, p.y, p.z);
    sites[i] = {Vec3{turned.x(), turned.y(), turned.z()}.as<float>(), used[i]};
  });
  return sites;
}

Groups octreeLeaves(std::vector<Site> sites, std::size_t capacity) {
  Groups leaves;
  if (sites.empty()) return leaves;
  leaves.members.reserve(sites.size());
  Box cube = boxAroundSites(sites);
  const double side = cube.size()[cube.longestAxis()];
  cube.high = cube.low + Vec3{side, side, side};
  subdivide(sites, cube, 0, capacity, leaves);
  return leaves;
}

void kdSort(std::span<Site> sites, std::size_t leafSize) {
  if (sites.size() <= leafSize) return;
  constexpr std::array<float Vec3f::*, 3> kAxes{&Vec3f::x, &Vec3f::y, &Vec3f::z};
  const auto axis = kAxes[boxAroundSites(sites).longestAxis()];
  const std::size_t half = kdSplit(sites.size(), leafSize);
  // Ties are the rule on grids. Breaking them by index keeps neighbours together.
  std::nth_element(sites.begin(), sites.begin() + static_cast<std::ptrdiff_t>(half), sites.end(),
                   [axis](const Site& a, const Site& b) {
                     return a.position.*axis < b.position.*axis ||
                            (a.position.*axis == b.position.*axis && a.index < b.index);
                   });
  const auto sortFirst = [&] { kdSort(sites.first(half), leafSize); };
  const auto sortSecond = [&] { kdSort(sites.subspan(half), leafSize); };
  if (sites.size() > 4 * kChunkSize) {
    parallelInvoke(sortFirst, sortSecond);
  } else {
    sortFirst();
    sortSecond();
  }
}

}  // namespace tetrascope
