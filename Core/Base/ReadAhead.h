#pragma once

#include <future>
#include <optional>
#include <utility>

namespace tetrascope {

/// Computes the result that is likely to be asked for next on another thread. Its destructor waits
/// for that.
template <class Key, class Result>
class ReadAhead {
 public:
  template <class Job>
  void start(Key key, Job job) {
    forget();
    result_ = std::async(std::launch::async, std::move(job));
    key_ = std::move(key);
  }

  /// The result that was started under this key, or else that of `job`. Throws what either throws.
  template <class Job>
  Result take(const Key& key, Job job) {
    if (std::exchange(key_, {}) == key) return result_.get();
    forget();
    return job();
  }

  void forget() {
    key_.reset();
    result_ = {};
  }

 private:
  std::optional<Key> key_;
  std::future<Result> result_;
};

}  // namespace tetrascope
