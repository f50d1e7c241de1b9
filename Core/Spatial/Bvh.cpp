#include "Core/Spatial/Bvh.h"

#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {

namespace {

/// Smaller subtrees are not worth a task of their own.
constexpr std::size_t kMinParallelSites = 4 * kChunkSize;

/// Partitions the sites at the middle of their longest extent. Returns the size of the lower part.
std::size_t splitInMiddle(std::span<Site> sites) {
  Vec3f low = sites[0].position;
  Vec3f high = low;
  for (const auto& [p, index] : sites) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
  }
  constexpr std::array<float Vec3f::*, 3> kAxes{&Vec3f::x, &Vec3f::y, &Vec3f::z};
  const auto axis = kAxes[Box{low.as<double>(), high.as<double>()}.longestAxis()];
  const float middle = (low.*axis + high.*axis) / 2;
  // Swapping unconditionally is several times as fast as an unpredictable branch.
  std::size_t count = 0;
  for (Site& site : sites) {
    const bool isBelow = site.position.*axis < middle;
    std::swap(site, sites[count]);
    count += std::size_t{isBelow};
  }
  return count;
}

}  // namespace

Bvh::Bvh(std::span<const Box> boxes) {
  if (boxes.empty()) return;
  Box all;
  for (const Box& box : boxes) all.add(box);
  const UnitFrame frame(all);
  std::vector<Site> sites(boxes.size());
  for (Index i = 0; i < boxes.size(); ++i)
    sites[i] = {boxes[i].empty() ? Vec3f{} : frame.position(boxes[i].centre()).as<float>(), i};
  nodes_ = largeVector<Node>(2 * boxes.size() - 1);
  leaves_.resize(boxes.size());
  build(boxes, sites, 0, 0);
}

void Bvh::build(std::span<const Box> boxes, std::span<Site> sites, Index at, int depth) {
  const auto end = static_cast<Index>(at + 2 * sites.size() - 1);
  if (sites.size() == 1) {
    nodes_[at] = {boxes[sites[0].index], end, sites[0].index};
    leaves_[sites[0].index] = at;
    return;
  }
  // Below half of kMaxDepth, the sites are split into equal halves. That reaches single boxes
  // within kMaxDepth, however many there are.
  std::size_t half = sites.size() > 2 && depth < kMaxDepth / 2 ? splitInMiddle(sites) : 0;
  if (half == 0) half = sites.size() / 2;
  const auto second = static_cast<Index>(at + 2 * half);
  const auto buildFirst = [&] { build(boxes, sites.first(half), at + 1, depth + 1); };
  const auto buildSecond = [&] { build(boxes, sites.subspan(half), second, depth + 1); };
  if (sites.size() > kMinParallelSites) {
    parallelInvoke(buildFirst, buildSecond);
  } else {
    buildFirst();
    buildSecond();
  }
  nodes_[at] = {nodes_[at + 1].box, end, kNone};
  nodes_[at].box.add(nodes_[second].box);
}

void Bvh::refit(Index at, Index leaf, const Box& box) {
  if (at == leaf) {
    nodes_[at].box = box;
    return;
  }
  const Index second = nodes_[at + 1].end;
  refit(leaf < second ? at + 1 : second, leaf, box);
  nodes_[at].box = nodes_[at + 1].box;
  nodes_[at].box.add(nodes_[second].box);
}

}  // namespace tetrascope
