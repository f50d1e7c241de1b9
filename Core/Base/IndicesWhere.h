#pragma once

#include <array>
#include <vector>

#include "Core/Base/Index.h"
#include "Core/Base/Parallel.h"

namespace tetrascope {

/// The indices below `count` that pass a test, ascending. They are tested on all cores.
template <class Test>
std::vector<Index> indicesWhere(std::size_t count, Test test) {
  std::vector<std::vector<Index>> chunks(chunkCount(count));
  parallelChunks(count, [&](std::size_t begin, std::size_t end) {
    std::array<Index, kChunkSize> passed{};
    std::size_t size = 0;
    for (auto i = static_cast<Index>(begin); i < end; ++i) {
      passed[size] = i;
      size += std::size_t{test(i)};
    }
    chunks[begin / kChunkSize].assign(passed.begin(), passed.begin() + size);
  });
  std::vector<Index> indices;
  for (const auto& chunk : chunks) indices.insert(indices.end(), chunk.begin(), chunk.end());
  return indices;
}

}  // namespace tetrascope
