#pragma once

#include <unordered_map>

#include "Core/Mesh/VertexGradients.h"

namespace tetrascope {

/// Adds up the sums that several patches have for one vertex, by its id. In both functions, the
/// lists are by a patch's vertices, and only those count that are flagged in `isWanted`.
template <class Value>
class SharedSums {
 public:
  void add(std::span<const Index> ids, std::span<const std::uint8_t> isWanted,
           std::span<const VolumeSum<Value>> sums) {
    for (std::size_t vertex = 0; vertex < ids.size(); ++vertex) {
      if (isWanted[vertex] != 0) byId_[ids[vertex]] += sums[vertex];
    }
  }

  /// This is thread-safe.
  void copyTo(std::span<const Index> ids, std::span<const std::uint8_t> isWanted,
              std::span<VolumeSum<Value>> sums) const {
    for (std::size_t vertex = 0; vertex < ids.size(); ++vertex) {
      if (isWanted[vertex] != 0) sums[vertex] = byId_.at(ids[vertex]);
    }
  }

 private:
  std::unordered_map<Index, VolumeSum<Value>> byId_;
};

}  // namespace tetrascope
