#include "Core/Base/Progress.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <thread>
#include <utility>

#include "Core/Base/Error.h"

namespace tetrascope {

struct Progress::Shared {
  std::function<bool(double)> listener;
  std::thread::id owner = std::this_thread::get_id();
  double reported = -1;
  std::chrono::steady_clock::time_point reportedAt;
  std::atomic<bool> cancelled = false;
};

Progress::Progress(std::function<bool(double)> listener) : shared_(std::make_shared<Shared>()) {
  shared_->listener = std::move(listener);
}

Progress Progress::part(double from, double to) const {
  Progress step = *this;
  step.start_ = start_ + from * length_;
  step.length_ = (to - from) * length_;
  return step;
}

void Progress::report(double fraction) const {
  constexpr double kSmallestStep = 0.005;
  // Work that advances slowly must still notice a request to cancel.
  constexpr std::chrono::milliseconds kLongestSilence{200};
  if (!shared_) return;
  if (std::this_thread::get_id() == shared_->owner) {
    const double overall = start_ + fraction * length_;
    const auto now = std::chrono::steady_clock::now();
    if (overall >= shared_->reported + kSmallestStep ||
        now - shared_->reportedAt > kLongestSilence) {
      shared_->reported = std::max(shared_->reported, overall);
      shared_->reportedAt = now;
      if (!shared_->listener(shared_->reported)) shared_->cancelled = true;
    }
  }
  if (shared_->cancelled) throw Cancelled();
}

}  // namespace tetrascope
