#pragma once

#include <functional>
#include <memory>

namespace tetrascope {

/// Reports how far some work has come, and carries a request to cancel it. Copies share that
/// request.
class Progress {
 public:
  /// Reports to nobody, and never cancels.
  Progress() = default;

  /// `listener` gets a rising fraction and returns false to cancel. It is only ever called on the
  /// thread that made this object, so it may talk to a GUI.
  explicit Progress(std::function<bool(double)> listener);

  /// The progress of a step that runs from the fraction `from` of this work to the fraction `to`.
  Progress part(double from, double to) const;

  /// Reports a fraction from 0 to 1, from any thread. Throws Cancelled once the listener has asked
  /// to stop.
  void report(double fraction) const;

 private:
  struct Shared;
  std::shared_ptr<Shared> shared_;
  double start_ = 0;
  double length_ = 1;
};

}  // namespace tetrascope
