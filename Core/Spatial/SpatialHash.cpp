#include "Core/Spatial/SpatialHash.h"

#include <utility>

namespace tetrascope::tensors {

void SpatialHash::add(const Vec3& point, double radius) {
  // Most searches are for empty cells, and end early only in a sparse table. So at most one slot in
  // so many is used.
  constexpr std::size_t kSlotsPerCell = 4;
  if (kSlotsPerCell * usedSlots_ > slots_.size()) {
    for (const Slot& old : std::exchange(slots_, std::vector<Slot>(4 * slots_.size()))) {
      if (old.block != kNone) slots_[slotOf(old.cell)] = old;
    }
  }
  const Vec3 position = inCells(point);
  box_.add(position);
  largestRadius_ = std::max(largestRadius_, scale_ * radius);
  const Cell cell = cellOf(position);
  Slot& slot = slots_[slotOf(cell)];
  if (slot.block == kNone) ++usedSlots_;
  if (slot.block == kNone || blocks_[slot.block].count == Block::kSize) {
    blocks_.emplace_back().next = slot.block;
    slot = {cell, static_cast<Index>(blocks_.size() - 1)};
  }
  Block& block = blocks_[slot.block];
  const Vec3f inCell = (position - cell.as<double>()).as<float>();
  const unsigned i = block.count++;
  block.x[i] = inCell.x;
  block.y[i] = inCell.y;
  block.z[i] = inCell.z;
  block.radii[i] = static_cast<float>(scale_ * radius);
  block.numbers[i] = count_++;
}

}  // namespace tetrascope::tensors
