#include "Core/Hierarchy/Vertices/FrontMesh.h"

#include <algorithm>
#include <bit>

namespace tetrascope {
namespace {

/// The corners that a slot reserves room for, which trades memory against reallocation.
constexpr std::size_t kUsualStar = 38;

}  // namespace

FrontMesh::FrontMesh(const VertexForest& forest, Start start)
    : forest_(&forest),
      active_(forest.leafCount()),
      inUse_(forest.leafCount() / 64 + 1),
      stars_(forest.leafCount()) {
  if (start == Start::Roots) {
    for (const Index root : forest.roots()) activate(forest.slotOf(root), {root, kNone});
    return;
  }
  for (Index leaf = 0; leaf < forest.leafCount(); ++leaf) activate(leaf, {leaf, kNone});
  for (Index vertex = forest.leafCount(); vertex < forest.vertexCount(); ++vertex) {
    for (const Index child : {forest[vertex].left, forest[vertex].right}) {
      if (forest.isLeaf(child)) active_[child].parent = vertex;
    }
  }
}

void FrontMesh::activate(Index slot, ActiveVertex active) {
  active_[slot] = active;
  inUse_[slot / 64] |= std::uint64_t{1} << slot % 64;
  stars_[slot].reserve(kUsualStar);
}

Index FrontMesh::slotOver(Index leaf) const {
  // A subtree's leaves are consecutive, so this is the nearest slot in use at or below the leaf.
  Index word = leaf / 64;
  std::uint64_t bits = inUse_[word] & ~std::uint64_t{0} >> (63 - leaf % 64);
  while (bits == 0) bits = inUse_[--word];
  return 64 * word + 63 - std::countl_zero(bits);
}

Index FrontMesh::latestAround(Index slot) const {
  Index latest = vertexAt(slot);
  for (const Index corner : stars_[slot]) {
    for (const Index other : cellOf(corner).slots) latest = std::max(latest, vertexAt(other));
  }
  return latest;
}

bool FrontMesh::isNextAround(Index vertex) const {
  for (const Index slot : {(*forest_)[vertex].slot, forest_->removedSlot(vertex)}) {
    Index earliest = vertex;
    for (const Index corner : stars_[slot]) {
      for (const Index other : cellOf(corner).slots) earliest = std::min(earliest, parentAt(other));
    }
    if (earliest < vertex) return false;
  }
  return true;
}

void FrontMesh::add(const Cell& cell) {
  auto number = static_cast<Index>(cells_.size());
  if (free_.empty()) {
    cells_.push_back(cell);
  } else {
    number = free_.back();
    free_.pop_back();
    cells_[number] = cell;
  }
  for (Index i = 0; i < 4; ++i) stars_[cell.slots[i]].push_back(4 * number + i);
}

void FrontMesh::remove(Index cell, Index skippedSlot) {
  for (Index i = 0; i < 4; ++i) {
    if (cells_[cell].slots[i] == skippedSlot) continue;
    std::vector<Index>& star = stars_[cells_[cell].slots[i]];
    *std::find(star.begin(), star.end(), 4 * cell + i) = star.back();
    star.pop_back();
  }
  free_.push_back(cell);
}

void FrontMesh::split(Index vertex) {
  const Update& update = (*forest_)[vertex];
  const Index removed = forest_->removedSlot(vertex);
  active_[update.slot] = {update.left, vertex};
  activate(removed, {update.right, vertex});
  std::erase_if(stars_[update.slot], [&](Index corner) {
    Cell& cell = cells_[corner / 4];
    if (cell.leaves[corner % 4] < removed) return false;
    cell.slots[corner % 4] = removed;
    stars_[removed].push_back(corner);
    return true;
  });
}

std::span<const FrontMesh::Cell> FrontMesh::collapse(Index vertex) {
  const Update& update = (*forest_)[vertex];
  const Index removed = forest_->removedSlot(vertex);
  fan_.clear();
  for (const Index corner : stars_[removed]) {
    Cell& cell = cells_[corner / 4];
    if (contains(cell.slots, update.slot)) {
      fan_.push_back(cell);
      remove(corner / 4, removed);
    } else {
      cell.slots[corner % 4] = update.slot;
      stars_[update.slot].push_back(corner);
    }
  }
  stars_[removed] = std::vector<Index>();
  active_[update.slot] = {vertex, update.parent};
  active_[removed] = {};
  inUse_[removed / 64] &= ~(std::uint64_t{1} << removed % 64);
  return fan_;
}

}  // namespace tetrascope
