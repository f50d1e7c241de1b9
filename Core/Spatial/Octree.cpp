#include "Core/Spatial/Octree.h"

namespace tetrascope {
namespace {

void subdivide(std::span<Site> sites, const Box& box, int depth, std::size_t capacity,
               Groups& leaves) {
  constexpr int kMaxDepth = 24;  // Single precision resolves no more.
  if (sites.empty()) return;
  if (sites.size() <= capacity || depth == kMaxDepth) {
    for (const Site& site : sites) leaves.members.push_back(site.index);
    leaves.starts.push_back(static_cast<Index>(leaves.members.size()));
    return;
  }
  const auto positionOf = [](const Site& site) -> const Vec3f& { return site.position; };
  forEachOctant(sites, box.centre(), positionOf, [&](int octant, std::span<Site> inside) {
    subdivide(inside, boundingBox(std::array{box.centre(), box.corner(octant)}), depth + 1,
              capacity, leaves);
  });
}

}  // namespace

Groups octreeLeaves(std::vector<Site> sites, std::size_t capacity) {
  Groups leaves;
  if (sites.empty()) return leaves;
  leaves.members.reserve(sites.size());
  Box cube = boundingBox(sites);
  const double side = cube.size()[cube.longestAxis()];
  cube.high = cube.low + Vec3{side, side, side};
  subdivide(sites, cube, 0, capacity, leaves);
  return leaves;
}

}  // namespace tetrascope
