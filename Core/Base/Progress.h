#pragma once

#include <functional>
#include <memory>

namespace tetrascope {

/// Reports how far some work has come and carries the wish to stop it. Copies share that wish.
class Progress {
 public:
  /// Reports to nobody.
  Progress() = default;

  /// `listener` gets a rising fraction and returns false to cancel. It is only ever called on the
  /// thread that made this object, so it may talk to a GUI.
  explicit Progress(std::function<bool(double)> listener);

  /// The progress of a step that makes up the given stretch of this work.
  Progress part(double from, double to) const;

  /// Callable from any thread. Throws Cancelled once the listener has asked to stop.
  void report(double fraction) const;

 private:
  struct Shared;
  std::shared_ptr<Shared> shared_;
  double start_ = 0;
  double length_ = 1;
};

}  // namespace tetrascope
