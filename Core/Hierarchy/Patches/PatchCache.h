#pragma once

#include <condition_variable>
#include <list>
#include <memory>
#include <mutex>
#include <thread>
#include <unordered_map>
#include <vector>

#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

/// A least-recently-used cache of a store's patches, with prefetching. It is thread-safe.
class PatchCache {
 public:
  /// Patches are loaded with values for `arrays`. `store` must outlive this object. The capacity
  /// starts at 0.
  PatchCache(const PatchStore& store, std::vector<std::size_t> arrays)
      : store_(store), arrays_(std::move(arrays)) {}
  ~PatchCache();

  void setCapacity(std::size_t bytes);
  std::size_t bytesInUse();

  /// Returns the patch from the cache or the store. It stays valid after it is evicted.
  std::shared_ptr<const Patch> load(Index patch);

  /// Prefetches `patches` on a background thread, in order, until they fill half of the cache.
  /// Replaces any earlier request. A patch that cannot be read is left for `load` to report.
  void loadAhead(std::vector<Index> patches);

 private:
  struct Entry {
    Index number;
    std::shared_ptr<const Patch> patch;
    std::size_t bytes;
  };

  void trim();
  void runPrefetcher();

  const PatchStore& store_;
  std::vector<std::size_t> arrays_;
  std::mutex mutex_;
  std::list<Entry> entries_;  ///< The most recently used comes first.
  std::unordered_map<Index, std::list<Entry>::iterator> entryOfPatch_;
  std::size_t capacity_ = 0;
  std::size_t bytes_ = 0;

  std::vector<Index> prefetchQueue_;  ///< The patches to prefetch, the next one last.
  std::size_t prefetchedBytes_ = 0;
  std::condition_variable prefetchRequested_;
  bool isStopping_ = false;
  std::thread loader_;
};

}  // namespace tetrascope
