#include "Core/Hierarchy/Patches/PatchCache.h"

#include <algorithm>

namespace tetrascope {
namespace {

std::size_t bytesOf(const Patch& patch) {
  std::size_t bytes = patch.mesh.points.size() * (sizeof(Vec3) + sizeof(Index)) +
                      patch.mesh.cells.size() * sizeof(Tet);
  for (const Array& array : patch.mesh.arrays) bytes += array.bytes.size();
  return bytes;
}

}  // namespace

PatchCache::~PatchCache() {
  {
    const std::lock_guard lock(mutex_);
    isStopping_ = true;
  }
  prefetchRequested_.notify_one();
  if (loader_.joinable()) loader_.join();
}

void PatchCache::setCapacity(std::size_t bytes) {
  const std::lock_guard lock(mutex_);
  capacity_ = bytes;
  trim();
}

std::size_t PatchCache::bytesInUse() {
  const std::lock_guard lock(mutex_);
  return bytes_;
}

std::shared_ptr<const Patch> PatchCache::load(Index patch) {
  std::unique_lock lock(mutex_);
  if (const auto found = entryOfPatch_.find(patch); found != entryOfPatch_.end()) {
    entries_.splice(entries_.begin(), entries_, found->second);
    return entries_.front().patch;
  }
  lock.unlock();
  auto loaded = store_.load(patch, arrays_);
  lock.lock();
  if (!entryOfPatch_.contains(patch)) {
    entries_.push_front({patch, loaded, bytesOf(*loaded)});
    entryOfPatch_[patch] = entries_.begin();
    bytes_ += entries_.front().bytes;
    trim();
  }
  return loaded;
}

void PatchCache::loadAhead(std::vector<Index> patches) {
  const std::lock_guard lock(mutex_);
  prefetchQueue_ = std::move(patches);
  std::ranges::reverse(prefetchQueue_);
  prefetchedBytes_ = 0;
  if (!loader_.joinable()) loader_ = std::thread([this] { runPrefetcher(); });
  prefetchRequested_.notify_one();
}

void PatchCache::runPrefetcher() {
  std::unique_lock lock(mutex_);
  const auto hasWork = [&] { return !prefetchQueue_.empty() && prefetchedBytes_ < capacity_ / 2; };
  while (true) {
    prefetchRequested_.wait(lock, [&] { return isStopping_ || hasWork(); });
    if (isStopping_) return;
    const Index patch = prefetchQueue_.back();
    prefetchQueue_.pop_back();
    lock.unlock();
    std::size_t bytes = 0;
    try {
      bytes = bytesOf(*load(patch));
    } catch (const std::exception&) {
      bytes = 0;
    }
    lock.lock();
    prefetchedBytes_ += bytes;
  }
}

void PatchCache::trim() {
  for (; bytes_ > capacity_; entries_.pop_back()) {
    bytes_ -= entries_.back().bytes;
    entryOfPatch_.erase(entries_.back().number);
  }
}

}  // namespace tetrascope
