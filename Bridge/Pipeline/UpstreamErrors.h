#pragma once

#include <mutex>
#include <string>

namespace tetrascope {

/// Listens to VTK's log for as long as it lives. Many readers log an error for a missing or damaged
/// piece, and then go on with the rest as if all were well.
class UpstreamErrors {
 public:
  UpstreamErrors();
  ~UpstreamErrors();
  UpstreamErrors(const UpstreamErrors&) = delete;
  UpstreamErrors& operator=(const UpstreamErrors&) = delete;

  /// Throws an Error that quotes the first error that has been logged, if any.
  void check() const;

 private:
  std::string id_;
  mutable std::mutex mutex_;
  std::string first_;
};

}  // namespace tetrascope
