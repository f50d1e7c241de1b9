#pragma once

#include <cstddef>
#include <vector>

namespace tetrascope {

/// Asks the system to back the whole huge pages within a stretch of memory by huge pages.
void preferHugePages(void* start, std::size_t bytes);

/// Like std::vector<T>(count, value). Touching fresh memory in small pages can cost more than the
/// work that is then done in it.
template <class T>
std::vector<T> largeVector(std::size_t count, const T& value = {}) {
  std::vector<T> vector;
  vector.reserve(count);
  preferHugePages(vector.data(), count * sizeof(T));
  vector.assign(count, value);
  return vector;
}

}  // namespace tetrascope
