#pragma once

#include <cstddef>

namespace tetrascope {

/// The stopping rule of every loop that simplifies in rounds: it counts the rounds in a row that
/// have removed next to nothing. One such round proves little, because the next one is partitioned
/// differently and may free the vertices that were locked.
class StallCounter {
 public:
  /// Records a round that went from `before` cells to `after`. It is a stall if it removed at most
  /// `negligible` cells; any other round resets the count.
  void record(std::size_t before, std::size_t after, std::size_t negligible) {
    count_ = before - after <= negligible ? count_ + 1 : 0;
  }
  void reset() { count_ = 0; }

  /// The number of stalls since the last round that made progress.
  std::size_t count() const { return count_; }

 private:
  std::size_t count_ = 0;
};

}  // namespace tetrascope
