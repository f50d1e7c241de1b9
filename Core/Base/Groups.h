#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "Core/Base/Index.h"

namespace tetrascope {

/// Lists of indices in compressed sparse row (CSR) form. `groupIndices` builds them.
struct Groups {
  std::vector<Index> starts{0};  ///< Each group's offset in `members`, then the last one's end.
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
