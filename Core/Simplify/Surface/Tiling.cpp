#include "Core/Simplify/Surface/Tiling.h"

namespace tetrascope {

Tiling::Tiling(std::vector<Vec3> sample, int depth)
    : spaces_(std::size_t{2} << depth), cuts_(std::size_t{1} << depth) {
  std::swap(spaces_[1].low, spaces_[1].high);
  halve(1, sample);
}

void Tiling::halve(Index tile, std::span<Vec3> sample) {
  if (tile >= cuts_.size()) return;
  const int axis = boxAround(sample).longestAxis();
  const std::size_t half = sample.size() / 2;
  std::nth_element(sample.begin(), sample.begin() + static_cast<std::ptrdiff_t>(half), sample.end(),
                   [axis](const Vec3& a, const Vec3& b) { return a[axis] < b[axis]; });
  cuts_[tile] = {axis, sample[half][axis]};
  const Index lower = 2 * tile;
  spaces_[lower] = spaces_[lower + 1] = spaces_[tile];
  spaces_[lower].high[axis] = spaces_[lower + 1].low[axis] = cuts_[tile].at;
  halve(lower, sample.first(half));
  halve(lower + 1, sample.subspan(half));
}

Index Tiling::tileOf(const Box& box) const {
  Index tile = 1;
  while (tile < cuts_.size()) {
    const auto [axis, at] = cuts_[tile];
    if (box.low[axis] < at && box.high[axis] >= at) break;
    tile = 2 * tile + Index{box.low[axis] >= at};
  }
  return tile;
}

void Tiling::run(Index tile, const std::function<void(Index)>& work) const {
  if (tile < cuts_.size())
    parallelInvoke([&] { run(2 * tile, work); }, [&] { run(2 * tile + 1, work); });
  work(tile);
}

}  // namespace tetrascope
