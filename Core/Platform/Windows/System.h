#pragma once

#define WIN32_LEAN_AND_MEAN
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#include <memory>
#include <string>
#include <system_error>

namespace tetrascope {

using OwnedHandle = std::unique_ptr<void, decltype(&CloseHandle)>;

/// The system's words for this thread's last failure.
inline std::string lastFailure() {
  return std::system_category().message(static_cast<int>(GetLastError()));
}

}  // namespace tetrascope
