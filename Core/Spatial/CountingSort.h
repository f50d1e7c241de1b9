#pragma once

#include <algorithm>
#include <utility>

#include "Core/Base/Groups.h"
#include "Core/Base/Parallel.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {

/// A stable, parallel counting sort: puts the indices below `count` into groups by
/// `groupOf(index)`, each group ascending. `groupOf` must return a number below `groupCount`; it is
/// called twice for each index, from several threads.
///
/// Use it to invert a map with small integer keys, such as from corners to vertices, in linear
/// time.
template <class GroupOf>
Groups groupIndices(std::size_t count, std::size_t groupCount, GroupOf groupOf) {
  // Each slice of the indices is counted and scattered by one thread, with its own counters. A
  // slice must be large enough to pay for its task, and for its counter for each group.
  constexpr std::size_t kSmallestSlice = 1 << 17;
  constexpr std::size_t kMinIndicesPerCounter = 4;
  const std::size_t slices = std::clamp<std::size_t>(
      count / std::max(kSmallestSlice, kMinIndicesPerCounter * groupCount), 1, threadCount());
  std::vector<std::vector<Index>> next(slices);
  const auto forEachIn = [&](std::size_t slice, auto visit) {
    Index* counters = next[slice].data();
    const auto end = static_cast<Index>(count * (slice + 1) / slices);
    for (auto i = static_cast<Index>(count * slice / slices); i < end; ++i)
      visit(i, counters[groupOf(i)]++);
  };
  parallelTasks(slices, [&](std::size_t slice) {
    next[slice].resize(groupCount);
    forEachIn(slice, [](Index /*index*/, Index /*offset*/) {});
  });
  Groups groups{std::vector<Index>(groupCount + 1), largeVector<Index>(count)};
  Index placed = 0;
  for (std::size_t group = 0; group < groupCount; ++group) {
    for (std::vector<Index>& counters : next) {
      const Index inSlice = std::exchange(counters[group], placed);
      placed += inSlice;
    }
    groups.starts[group + 1] = placed;
  }
  parallelTasks(slices, [&](std::size_t slice) {
    forEachIn(slice, [&](Index index, Index offset) { groups.members[offset] = index; });
  });
  return groups;
}

}  // namespace tetrascope
