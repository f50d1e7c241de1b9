#include "Core/Base/Parallel.h"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <atomic>
#include <future>
#include <memory>
#include <vector>

namespace tetrascope {
namespace {

/// Set by limitThreads. oneTBB's global limit would also hold back a solver in the same process.
std::unique_ptr<tbb::task_arena> limitedArena;

void runWorkers(std::size_t count, const std::function<void(std::size_t)>& work) {
#ifdef __SANITIZE_THREAD__
  // The sanitizer cannot see how a library that was built without it hands work over.
  std::vector<std::future<void>> others;
  for (std::size_t worker = 1; worker < count; ++worker)
    others.push_back(std::async(std::launch::async, work, worker));
  work(0);
  for (std::future<void>& other : others) other.get();
#else
  const auto run = [&] {
    tbb::parallel_for(std::size_t{0}, count, work, tbb::simple_partitioner());
  };
  limitedArena ? limitedArena->execute(run) : run();
#endif
}

}  // namespace

std::size_t threadCount() {
  return limitedArena ? limitedArena->max_concurrency() : tbb::this_task_arena::max_concurrency();
}

void limitThreads(std::size_t count) {
  limitedArena = count > 0 ? std::make_unique<tbb::task_arena>(static_cast<int>(count)) : nullptr;
}

void parallelTasks(std::size_t count, const std::function<void(std::size_t)>& task,
                   const Progress& progress) {
  std::atomic<std::size_t> next = 0;
  // oneTBB would garble an exception if it was built with another standard library than this code.
  std::exception_ptr failure;
  std::atomic<bool> hasFailed = false;
  const auto work = [&](std::size_t /*worker*/) {
    try {
      for (std::size_t i = next++; i < count; i = next++) {
        progress.report(static_cast<double>(i) / static_cast<double>(count));
        task(i);
      }
    } catch (...) {
      next = count;
      if (!hasFailed.exchange(true)) failure = std::current_exception();
    }
  };
  const std::size_t workers = std::min(count, threadCount());
  if (workers <= 1) {
    work(0);
  } else {
    runWorkers(workers, work);
  }
  if (failure) std::rethrow_exception(failure);
}

void parallelInvoke(const std::function<void()>& first, const std::function<void()>& second) {
  parallelTasks(2, [&](std::size_t job) { job == 0 ? first() : second(); });
}

void isolated(const std::function<void()>& job) {
#ifdef __SANITIZE_THREAD__
  // Plain threads steal no work, and oneTBB's reuse of an ended thread's state would seem a race.
  job();
#else
  tbb::this_task_arena::isolate(job);
#endif
}

}  // namespace tetrascope
