#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "Core/Base/Index.h"

namespace tetrascope {

/// Lists of indices, stored back to back.
struct Groups {
  std::vector<Index> starts{0};  ///< One per group, and the end of the last.
  std::vector<Index> members;

  std::size_t size() const { return starts.size() - 1; }
  std::span<const Index> operator[](std::size_t group) const {
    return {members.data() + starts[group], members.data() + starts[group + 1]};
  }
};

/// 0, 1, ... up to but not including `count`.
template <class Number = Index>
std::vector<Number> allIndices(std::size_t count) {
  std::vector<Number> indices(count);
  std::iota(indices.begin(), indices.end(), Number{0});
  return indices;
}

}  // namespace tetrascope
