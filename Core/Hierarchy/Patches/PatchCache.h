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

/// Keeps the most recently used patches of a store, with one choice of arrays. Safe for threads.
class PatchCache {
 public:
  /// `store` must outlive this object.
  PatchCache(const PatchStore& store, std::vector<std::size_t> arrays)
      : store_(store), arrays_(std::move(arrays)) {}

  void setCapacity(std::size_t bytes);
  std::size_t bytesInUse();
  std::shared_ptr<const Patch> load(Index patch);

  /// Loads these in the background, in order, until they fill half of the cache. Replaces any
  /// earlier wish. A patch that cannot be read is left for `load` to report.
  void loadAhead(std::vector<Index> patches);

 private:
  struct Entry {
    Index number;
    std::shared_ptr<const Patch> patch;
    std::size_t bytes;
  };

  void trim();
  void serveWishes(const std::stop_token& stop);

  const PatchStore& store_;
  std::vector<std::size_t> arrays_;
  std::mutex mutex_;
  std::list<Entry> entries_;  ///< The most recent first.
  std::unordered_map<Index, std::list<Entry>::iterator> places_;
  std::size_t capacity_ = 0;
  std::size_t bytes_ = 0;

  std::vector<Index> wishes_;  ///< The next one last.
  std::size_t wishedBytes_ = 0;
  std::condition_variable_any wished_;
  std::jthread loader_;  ///< Last, so that it stops first.
};

}  // namespace tetrascope
