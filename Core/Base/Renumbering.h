#pragma once

#include <bit>
#include <utility>
#include <vector>

#include "Core/Base/Index.h"

namespace tetrascope {

/// Maps sparse indices to dense numbers 0, 1, 2, ... in the order in which they are first seen. It
/// is a hash table with linear probing, so its size does not depend on the largest index.
class Renumbering {
 public:
  /// `expected` is a guess at the number of distinct indices; the table grows if there are more.
  explicit Renumbering(std::size_t expected) { rehash(std::bit_ceil(2 * expected + 16)); }

  /// The number of `original`, which gets the next free one if it is new. It must not be kNone.
  Index operator()(Index original) {
    const Slot& first = slots_[firstProbe(original)];
    return first.original == original ? first.number : findOrAdd(original);
  }

  /// The number of `original`, or kNone if it has not been seen.
  Index find(Index original) const {
    const Slot& slot = slots_[probe(original)];
    return slot.original == kNone ? kNone : slot.number;
  }

  /// Forgets all indices, in time proportional to their number rather than to the table's size.
  void clear() {
    // Erasing in reverse order of insertion never breaks a remaining entry's probe sequence.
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

  std::size_t firstProbe(Index original) const { return original * kFibonacciMultiplier >> shift_; }

  [[gnu::noinline]] Index findOrAdd(Index original) {
    Slot& slot = slotOf(original);
    if (slot.original == original) return slot.number;
    const auto number = static_cast<Index>(originals_.size());
    slot = {original, number};
    originals_.push_back(original);
    if (2 * originals_.size() > slots_.size()) rehash(2 * slots_.size());
    return number;
  }

  Slot& slotOf(Index original) { return slots_[probe(original)]; }

  /// The slot that holds `original`, or else the free one that it would take.
  std::size_t probe(Index original) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = firstProbe(original);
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
