#pragma once

#include <bit>
#include <utility>
#include <vector>

#include "Core/Base/Index.h"

namespace tetrascope {

/// Numbers sparse indices 0, 1, 2, ... in the order in which they are first seen.
class Renumbering {
 public:
  explicit Renumbering(std::size_t expected) { rehash(std::bit_ceil(2 * expected + 16)); }

  Index operator()(Index original) {
    const Slot& first = slots_[home(original)];
    return first.original == original ? first.number : findOrAdd(original);
  }

  /// kNone for one that has not been seen.
  Index find(Index original) const {
    const Slot& slot = slots_[placeOf(original)];
    return slot.original == kNone ? kNone : slot.number;
  }

  void clear() {
    // In reverse, each is still where the search for it ends.
    for (; !originals_.empty(); originals_.pop_back()) slotOf(originals_.back()) = {};
  }

  /// The original index of each number.
  const std::vector<Index>& originals() const { return originals_; }
  std::vector<Index> release() && { return std::move(originals_); }

 private:
  struct Slot {
    Index original = kNone;
    Index number = 0;
  };

  std::size_t home(Index original) const { return original * 0x9E3779B1U >> shift_; }

  [[gnu::noinline]] Index findOrAdd(Index original) {
    Slot& slot = slotOf(original);
    if (slot.original == original) return slot.number;
    const auto number = static_cast<Index>(originals_.size());
    slot = {original, number};
    originals_.push_back(original);
    if (2 * originals_.size() > slots_.size()) rehash(2 * slots_.size());
    return number;
  }

  Slot& slotOf(Index original) { return slots_[placeOf(original)]; }

  std::size_t placeOf(Index original) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = home(original);
    while (slots_[at].original != original && slots_[at].original != kNone) at = (at + 1) & mask;
    return at;
  }

  void rehash(std::size_t size) {
    slots_.assign(size, {});
    shift_ = 32 - std::countr_zero(size);
    for (Index number = 0; number < originals_.size(); ++number) {
      slotOf(originals_[number]) = {originals_[number], number};
    }
  }

  std::vector<Slot> slots_;
  std::vector<Index> originals_;
  int shift_ = 0;
};

}  // namespace tetrascope
