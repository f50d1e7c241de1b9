#include "Core/Simplify/Collapse/CollapseLog.h"

#include <algorithm>

namespace tetrascope {

std::size_t cellsRemovedBy(const CollapseLog& log) {
  std::size_t cells = 0;
  for (const Collapse& collapse : log) cells += collapse.cellsRemoved;
  return cells;
}

void truncateLogs(std::span<CollapseLog> logs, std::size_t wanted, const Communicator& comm) {
  std::vector<std::size_t> byBucket(kBucketCount);
  for (const auto& log : logs) {
    for (const Collapse& collapse : log) byBucket[collapse.bucket] += collapse.cellsRemoved;
  }
  byBucket = comm.allReduceSums(byBucket);
  CostBucket last = 0;
  for (; last < kBucketCount && byBucket[last] < wanted; ++last) wanted -= byBucket[last];
  if (last == kBucketCount) return;

  std::size_t seen = 0;
  std::size_t taken = 0;
  for (auto& log : logs) {
    const auto first = std::ranges::lower_bound(log, last, {}, &Collapse::bucket);
    const auto end = std::ranges::upper_bound(log, last, {}, &Collapse::bucket);
    for (auto collapse = first; collapse != end; ++collapse) seen += collapse->cellsRemoved;
    auto cut = first;
    for (; cut != end && taken * byBucket[last] < seen * wanted; ++cut) taken += cut->cellsRemoved;
    log.erase(cut, log.end());
  }
}

}  // namespace tetrascope
