#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>

#include "Core/Base/Progress.h"

namespace tetrascope {

/// The number of threads that the functions below use. They run on oneTBB, and rethrow the first
/// exception that a task throws.
std::size_t threadCount();

/// Has this library use only so many threads from now on, or all if `count` is 0. Other users of
/// oneTBB in the process are not affected. No parallel work may be under way.
void limitThreads(std::size_t count);

/// Runs `task(0)` to `task(count - 1)` on all cores, starting them in that order. Throws Cancelled
/// when `progress` asks to stop.
void parallelTasks(std::size_t count, const std::function<void(std::size_t)>& task,
                   const Progress& progress = {});

/// Runs two independent jobs side by side.
void parallelInvoke(const std::function<void()>& first, const std::function<void()>& second);

/// Runs `job` without letting this thread pick up other tasks while it waits for the job's own.
/// Parallel work under a lock needs this, or one of those tasks could wait for the same lock.
void isolated(const std::function<void()>& job);

/// The number of items in one task of parallelChunks: enough to hide the cost of scheduling.
inline constexpr std::size_t kChunkSize = 1024;

constexpr std::size_t chunkCount(std::size_t count) {
  return (count + kChunkSize - 1) / kChunkSize;
}

/// Runs `body(begin, end)` over chunks of `kChunkSize`. The chunks do not depend on the number of
/// threads, so neither do results that are gathered chunk by chunk.
template <class Body>
void parallelChunks(std::size_t count, Body body, const Progress& progress = {}) {
  const auto task = [&](std::size_t chunk) {
    body(chunk * kChunkSize, std::min(count, (chunk + 1) * kChunkSize));
  };
  parallelTasks(chunkCount(count), task, progress);
}

/// Runs `body(i)` for every i below `count`, in chunks. Use it for bodies that are too cheap to be
/// tasks of their own.
template <class Body>
void parallelEach(std::size_t count, Body body, const Progress& progress = {}) {
  const auto chunk = [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) body(i);
  };
  parallelChunks(count, chunk, progress);
}

}  // namespace tetrascope
