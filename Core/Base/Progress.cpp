#include "Core/Base/Progress.h"

#include <atomic>
#include <thread>
#include <utility>

#include "Core/Base/Error.h"

namespace tetrascope {

struct Progress::Shared {
  std::function<bool(double)> listener;
  std::thread::id owner = std::this_thread::get_id();
  double reported = -1;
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
  if (!shared_) return;
  const double overall = start_ + fraction * length_;
  if (std::this_thread::get_id() == shared_->owner &&
      overall >= shared_->reported + kSmallestStep) {
    shared_->reported = overall;
    if (!shared_->listener(overall)) shared_->cancelled = true;
  }
  if (shared_->cancelled) throw Cancelled();
}

}  // namespace tetrascope
