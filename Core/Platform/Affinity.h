#pragma once

#include <array>
#include <bitset>

namespace tetrascope {

/// Where a process runs: its machine, and the processors that it may use there. It holds no
/// pointers, so it can be sent to other ranks as bytes.
struct Affinity {
  std::array<char, 256> host{};
  std::bitset<1024> processors;  ///< All are set if the system does not tell.

  /// Whether two processes compete for a processor.
  bool overlaps(const Affinity& other) const {
    return host == other.host && (processors & other.processors).any();
  }
};

Affinity affinityOfThisProcess();

}  // namespace tetrascope
