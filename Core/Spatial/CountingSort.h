#pragma once

#include <algorithm>
#include <utility>

#include "Core/Base/Groups.h"
#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {

/// Sorts the indices below `count` into groups by `groupOf(index)`, each group ascending.
template <class GroupOf>
Groups groupIndices(std::size_t count, std::size_t groupCount, GroupOf groupOf) {
  // Each slice of the indices is counted and placed by a thread of its own, with its own tallies.
  constexpr std::size_t kSmallestSlice = 1 << 17;
  const std::size_t slices =
      std::clamp<std::size_t>(count / std::max(kSmallestSlice, 4 * groupCount), 1, threadCount());
  std::vector<std::vector<Index>> next(slices);
  const auto forEachIn = [&](std::size_t slice, auto visit) {
    Index* tallies = next[slice].data();
    const auto end = static_cast<Index>(count * (slice + 1) / slices);
    for (auto i = static_cast<Index>(count * slice / slices); i < end; ++i)
      visit(i, tallies[groupOf(i)]++);
  };
  parallelTasks(slices, [&](std::size_t slice) {
    next[slice].resize(groupCount);
    forEachIn(slice, [](Index /*index*/, Index /*place*/) {});
  });
  Groups groups;
  groups.starts.resize(groupCount + 1);
  Index placed = 0;
  for (std::size_t group = 0; group < groupCount; ++group) {
    for (std::vector<Index>& tallies : next) {
      const Index own = std::exchange(tallies[group], placed);
      placed += own;
    }
    groups.starts[group + 1] = placed;
  }
  groups.members = largeVector<Index>(count);
  parallelTasks(slices, [&](std::size_t slice) {
    forEachIn(slice, [&](Index index, Index place) { groups.members[place] = index; });
  });
  return groups;
}

}  // namespace tetrascope
