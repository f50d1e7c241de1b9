#pragma once

#include "Core/Mesh/Array.h"
#include "Core/Partition/Communicator.h"

namespace tetrascope {

/// Moves arrays of 64-bit integers beyond 2^53 towards zero, and back, by exact subtraction. A
/// simplifier computes in doubles, and would otherwise not see their low digits. Labels are left
/// alone.
class IntegerShift {
 public:
  IntegerShift() = default;

  /// Subtracts from each such component its least value on all ranks. This is a collective call.
  IntegerShift(std::span<Array> arrays, const Communicator& comm);

  bool empty() const { return offsets_.empty(); }

  /// Adds those values back to arrays that are in the same order.
  void undo(std::span<Array> arrays) const;

 private:
  struct Offset {
    std::size_t array;
    int component;
    std::uint64_t amount;  ///< Modulo 2^64, which serves signed integers too.
  };
  std::vector<Offset> offsets_;
};

}  // namespace tetrascope
