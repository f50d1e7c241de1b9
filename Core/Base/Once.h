#pragma once

#include <atomic>
#include <functional>
#include <memory>

namespace tetrascope {

/// Like std::call_once, but threads that wait for the job take part in its parallel work.
class Once {
 public:
  Once();
  ~Once();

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
