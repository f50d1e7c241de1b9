#include "Core/Platform/ChildProcess.h"

#include <random>

#include "Core/Base/Error.h"
#include "Core/Platform/AwaitProgram.h"
#include "Core/Platform/Paths.h"
#include "Core/Platform/Windows/System.h"

namespace tetrascope {
namespace {

/// Quotes an argument so that the C runtime of the child gets it back as it is.
std::wstring quotedArgument(const std::string& argument) {
  std::wstring text = L"\"";
  std::size_t backslashes = 0;
  for (const wchar_t c : pathOf(argument).wstring()) {
    if (c == L'"') text.append(backslashes + 1, L'\\');
    backslashes = c == L'\\' ? backslashes + 1 : 0;
    text += c;
  }
  return text.append(backslashes, L'\\') + L'"';
}

/// A job whose processes are killed when it is closed, even if this process is killed first.
OwnedHandle newJob() {
  OwnedHandle job(CreateJobObjectW(nullptr, nullptr), CloseHandle);
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags =
      JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
  SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof(limits));
  return job;
}

std::optional<ProgramEnd> endOf(HANDLE process) {
  constexpr DWORD kExceptionCodes = 0xC0000000;
  DWORD code = 0;
  if (WaitForSingleObject(process, 0) == WAIT_TIMEOUT) return {};
  GetExitCodeProcess(process, &code);
  if (code < kExceptionCodes) return ProgramEnd{ProgramEnd::Kind::Exited, static_cast<int>(code)};
  return ProgramEnd{ProgramEnd::Kind::Crashed, 0, "exception " + std::to_string(code)};
}

/// Ends the process before its folder is removed.
void stop(HANDLE process) {
  TerminateProcess(process, 1);
  WaitForSingleObject(process, INFINITE);
  CloseHandle(process);
}

}  // namespace

// Each user has a temporary folder that others cannot enter.
TemporaryFolder::TemporaryFolder() {
  std::error_code failure;
  const std::filesystem::path parent = std::filesystem::temp_directory_path(failure);
  for (std::random_device random; !failure;) {
    path_ = parent / ("tetrascope-" + std::to_string(random()));
    if (std::filesystem::create_directory(path_, failure)) return;
  }
  throw Error("Cannot make a temporary folder in '" + textOf(parent) + "': " + failure.message() +
              ".");
}

ProgramEnd runProgram(std::vector<std::string> arguments, const TemporaryFolder& folder,
                      double seconds, const Progress& progress) {
  std::wstring line;
  for (const std::string& argument : arguments) line += quotedArgument(argument) + L' ';
  const std::filesystem::path log = folder.path() / "output.txt";
  SECURITY_ATTRIBUTES inherited{sizeof(inherited), nullptr, TRUE};
  const OwnedHandle output(
      CreateFileW(log.c_str(), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_DELETE, &inherited,
                  CREATE_ALWAYS, FILE_ATTRIBUTE_NORMAL, nullptr),
      CloseHandle);
  STARTUPINFOW startup{};
  startup.cb = sizeof(startup);
  startup.dwFlags = STARTF_USESTDHANDLES;
  startup.hStdOutput = startup.hStdError = output.get();
  PROCESS_INFORMATION child{};
  const OwnedHandle job = newJob();
  if (CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE,
                     CREATE_SUSPENDED | CREATE_NO_WINDOW, nullptr, folder.path().c_str(), &startup,
                     &child) == 0)
    return {ProgramEnd::Kind::NotStarted, 0, lastFailure()};
  const std::unique_ptr<void, decltype(&stop)> process(child.hProcess, stop);
  const OwnedHandle thread(child.hThread, CloseHandle);
  AssignProcessToJobObject(job.get(), process.get());
  ResumeThread(thread.get());
  return awaitProgram([&] { return endOf(process.get()); }, textOf(log), seconds, progress);
}

}  // namespace tetrascope
