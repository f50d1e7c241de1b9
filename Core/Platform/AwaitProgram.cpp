#include "Core/Platform/AwaitProgram.h"

#include <algorithm>
#include <chrono>
#include <thread>

#include "Core/Platform/File.h"

namespace tetrascope {
namespace {

std::string endOfFile(const std::string& path) {
  constexpr std::uint64_t kMaxBytes = 4096;
  const InputFile file(path);
  std::string text(std::min(file.size(), kMaxBytes), '\0');
  file.read(file.size() - text.size(), std::as_writable_bytes(std::span(text)));
  return text;
}

}  // namespace

ProgramEnd awaitProgram(const std::function<std::optional<ProgramEnd>()>& poll,
                        const std::string& log, double seconds, const Progress& progress) {
  using Clock = std::chrono::steady_clock;
  for (const auto start = Clock::now();;
       std::this_thread::sleep_for(std::chrono::milliseconds(2))) {
    if (std::optional<ProgramEnd> end = poll()) {
      end->output = endOfFile(log);
      return *end;
    }
    const double waited = std::chrono::duration<double>(Clock::now() - start).count();
    if (waited > seconds) return {ProgramEnd::Kind::TimedOut};
    progress.report(waited / (waited + 2));
  }
}

}  // namespace tetrascope
