#pragma once

#include <cstddef>
#include <vector>

namespace tetrascope {

/// Pre-faults a large range of fresh memory, on all cores and in huge pages. Touching it page by
/// page on one core can cost more than the work that is then done in it.
void prepareMemory(void* start, std::size_t bytes);

/// Returns std::vector<T>(count, value), in memory that prepareMemory has pre-faulted.
template <class T>
std::vector<T> largeVector(std::size_t count, const T& value = {}) {
  std::vector<T> vector;
  vector.reserve(count);
  prepareMemory(vector.data(), count * sizeof(T));
  vector.assign(count, value);
  return vector;
}

/// Returns to the system the memory that the allocator holds but does not use.
void releaseFreedMemory();

}  // namespace tetrascope
