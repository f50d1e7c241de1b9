#pragma once

#include <atomic>
#include <functional>
#include <memory>

namespace tetrascope {

/// Thread-safe lazy initialization. It is like std::call_once, but threads that wait for the job
/// take part in its parallel work.
class Once {
 public:
  Once();
  ~Once();

  /// Runs `job` unless one has already completed, and returns when it is done.
  template <class Job>
  void run(const Job& job) {
    if (!isDone()) runOrHelp(job);
  }

  bool isDone() const { return isDone_; }

 private:
  struct Flag;

  void runOrHelp(const std::function<void()>& job);

  std::unique_ptr<Flag> flag_;
  std::atomic<bool> isDone_ = false;
};

}  // namespace tetrascope
