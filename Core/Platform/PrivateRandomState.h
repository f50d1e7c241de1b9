#pragma once

#include <array>
#include <cstdint>
#include <mutex>

namespace tetrascope {

/// While it lives, rand() and srand() work on a state of their own. Afterwards the host program's
/// sequence goes on as if nothing had happened, or without glibc, at least does not repeat. Only
/// one exists at a time; a second waits.
class PrivateRandomState {
 public:
  PrivateRandomState();
  ~PrivateRandomState();
  PrivateRandomState(const PrivateRandomState&) = delete;
  PrivateRandomState& operator=(const PrivateRandomState&) = delete;

 private:
  std::lock_guard<std::mutex> lock_;
  std::array<std::int32_t, 32> state_{};  ///< As large as the default one, so seeds mean the same.
  [[maybe_unused]] char* hostState_;
};

}  // namespace tetrascope
