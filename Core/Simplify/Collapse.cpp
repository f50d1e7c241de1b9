#include "Core/Simplify/Collapse.h"

#include <algorithm>

namespace tetrascope {

std::size_t cellsRemovedBy(const CollapseLog& log) {
  std::size_t cells = 0;
  for (const Collapse& collapse : log) cells += collapse.cellsRemoved;
  return cells;
}

void truncateLogs(std::span<CollapseLog> logs, std::size_t wanted, const Team& team) {
  std::vector<std::size_t> byLevel(kLevelCount);
  for (const auto& log : logs) {
    for (const Collapse& collapse : log) byLevel[collapse.level] += collapse.cellsRemoved;
  }
  byLevel = team.sums(byLevel);
  Level last = 0;
  for (; last < kLevelCount && byLevel[last] < wanted; ++last) wanted -= byLevel[last];
  if (last == kLevelCount) return;

  std::size_t seen = 0;
  std::size_t taken = 0;
  for (auto& log : logs) {
    const auto first = std::ranges::lower_bound(log, last, {}, &Collapse::level);
    const auto end = std::ranges::upper_bound(log, last, {}, &Collapse::level);
    for (auto collapse = first; collapse != end; ++collapse) seen += collapse->cellsRemoved;
    auto cut = first;
    for (; cut != end && taken * byLevel[last] < seen * wanted; ++cut) taken += cut->cellsRemoved;
    log.erase(cut, log.end());
  }
}

}  // namespace tetrascope
