#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "Core/Base/Progress.h"

namespace tetrascope {

/// A new folder under TMPDIR that only this user can enter. The destructor removes it with its
/// contents. The constructor throws an Error if it cannot be made.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// How a child process ended.
struct ProgramEnd {
  enum class Kind { Exited, Crashed, TimedOut, NotStarted };

  Kind kind = Kind::Exited;
  int code = 0;          ///< The exit status, if it exited.
  std::string cause{};   ///< The system's words for the crash, or for the failure to start.
  std::string output{};  ///< The end of what it printed.
};

/// Runs the program `arguments[0]` from the PATH in `folder`, with no shell, for at most `seconds`.
/// However this returns or throws, the program and its own children have ended. Throws Cancelled if
/// `progress` asks to stop.
ProgramEnd runProgram(std::vector<std::string> arguments, const TemporaryFolder& folder,
                      double seconds, const Progress& progress);

}  // namespace tetrascope
