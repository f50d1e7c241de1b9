#include "Core/Simplify/Surface/Tiling.h"

#include <bit>

#include "Core/Base/Parallel.h"

namespace tetrascope {

Tiling::Tiling(std::vector<Vec3> sample, int depth)
    : leaves_(std::move(sample), Index{1} << depth), spaces_(std::size_t{2} << depth) {
  for (auto tile = static_cast<Index>(size() - 1); tile >= kWhole; --tile) {
    if (tile >= firstLeaf()) spaces_[tile] = leaves_.boxOf(tile - firstLeaf());
    spaces_[tile / 2].add(spaces_[tile]);
  }
}

Index Tiling::tileOf(const Box& box) const {
  // The lowest common ancestor of two leaves is the common prefix of their numbers.
  const Index low = firstLeaf() + leaves_.partOf(box.low);
  const Index high = firstLeaf() + leaves_.partOf(box.high);
  return low >> std::bit_width(low ^ high);
}

void Tiling::run(Index tile, const std::function<void(Index)>& work) const {
  if (tile < firstLeaf())
    parallelInvoke([&] { run(2 * tile, work); }, [&] { run(2 * tile + 1, work); });
  work(tile);
}

}  // namespace tetrascope
