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

  /// Ends the group whose indices have been appended to `members`.
  void endGroup() { starts.push_back(static_cast<Index>(members.size())); }

  void add(std::span<const Index> group) {
    members.insert(members.end(), group.begin(), group.end());
    endGroup();
  }

  bool operator==(const Groups&) const = default;
};

/// 0, 1, ... up to but not including `count`.
template <class Number = Index>
std::vector<Number> allIndices(std::size_t count) {
  std::vector<Number> indices(count);
  std::iota(indices.begin(), indices.end(), Number{0});
  return indices;
}

}  // namespace tetrascope
