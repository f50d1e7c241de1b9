#include "Core/Platform/ChildProcess.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())  // A shared library cannot link with the variable.
#endif

#include <algorithm>
#include <csignal>
#include <cstring>
#include <optional>

#include "Core/Base/Error.h"
#include "Core/Platform/AwaitProgram.h"

namespace tetrascope {
namespace {

/// A child that leads a process group of its own. The destructor kills the whole group.
class Child {
 public:
  Child(std::vector<std::string> arguments, const std::string& folder, const std::string& log) {
#if defined(__GLIBC__) && __GLIBC_MINOR__ < 29
#define TETRASCOPE_SHELL_CHANGES_FOLDER
    // This glibc cannot start a child in another folder. The shell does not interpret the
    // arguments.
    arguments.insert(arguments.begin(), {"/bin/sh", "-c", R"(cd "$0" && exec "$@")", folder});
#endif
    std::vector<char*> pointers(arguments.size() + 1);
    std::ranges::transform(arguments, pointers.begin(),
                           [](std::string& text) { return text.data(); });
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT,
                                     S_IRUSR | S_IWUSR);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
#ifndef TETRASCOPE_SHELL_CHANGES_FOLDER
    posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
#endif
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    failure_ = posix_spawnp(&id_, pointers[0], &actions, &attributes, pointers.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
  }
  ~Child() {
    if (failure_ != 0) return;
    kill(-id_, SIGKILL);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  /// The errno if it could not be started, or else 0.
  int failure() const { return failure_; }

  /// Sets resource limits, so that the child leaves no core dump and ends by itself even if this
  /// process is killed first.
  void limitTo([[maybe_unused]] double seconds) const {
#ifdef __linux__  // macOS cannot set the limits of another process.
    const auto most = static_cast<rlim_t>(std::min(seconds, 1e9)) + 2;
    const rlimit time{most, most};
    const rlimit none{0, 0};
    prlimit(id_, RLIMIT_CPU, &time, nullptr);
    prlimit(id_, RLIMIT_CORE, &none, nullptr);
#endif
  }

  /// How the child ended, or nothing while it runs. It is not reaped yet, so that its id cannot
  /// pass to another process before the kill.
  std::optional<ProgramEnd> end() const {
    siginfo_t info{};
    // A host that ignores SIGCHLD never learns the status.
    if (waitid(P_PID, id_, &info, WEXITED | WNOHANG | WNOWAIT) < 0) return ProgramEnd{};
    if (info.si_pid == 0) return {};
    if (info.si_code == CLD_EXITED) return ProgramEnd{ProgramEnd::Kind::Exited, info.si_status};
    return ProgramEnd{ProgramEnd::Kind::Crashed, 0, strsignal(info.si_status)};
  }

 private:
  pid_t id_ = 0;
  int failure_ = 0;
};

}  // namespace

TemporaryFolder::TemporaryFolder() {
  const char* chosen = std::getenv("TMPDIR");
  const std::filesystem::path parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  std::string name = std::filesystem::absolute(parent) / "tetrascope-XXXXXX";
  if (mkdtemp(name.data()) == nullptr)
    throw Error("Cannot make a temporary folder in '" + parent.string() +
                "': " + std::strerror(errno) + ".");
  path_ = name;
}

ProgramEnd runProgram(std::vector<std::string> arguments, const TemporaryFolder& folder,
                      double seconds, const Progress& progress) {
  const std::string log = folder.path() / "output.txt";
  const Child child(std::move(arguments), folder.path(), log);
  if (child.failure() != 0)
    return {ProgramEnd::Kind::NotStarted, 0, std::strerror(child.failure())};
  child.limitTo(seconds);
  return awaitProgram([&] { return child.end(); }, log, seconds, progress);
}

}  // namespace tetrascope
