#include "Core/Platform/File.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

#include "Core/Base/Error.h"

namespace tetrascope {
namespace {

[[noreturn]] void throwSystemError() { throw Error(std::generic_category().message(errno)); }

void readAll(int descriptor, std::uint64_t offset, std::span<std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t count =
        ::pread(descriptor, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throwSystemError();
    if (count == 0) throw Error("it is truncated");
    offset += count;
    bytes = bytes.subspan(count);
  }
}

void writeAll(int descriptor, std::uint64_t offset, std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t count =
        ::pwrite(descriptor, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throwSystemError();
    offset += count;
    bytes = bytes.subspan(count);
  }
}

}  // namespace

// O_NONBLOCK, so that a named pipe is refused rather than waited for.
InputFile::InputFile(const std::string& path)
    : descriptor_(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
  if (descriptor_ < 0) throwSystemError();
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) {
    ::close(descriptor_);
    throw Error("it is not a regular file");
  }
  size_ = static_cast<std::uint64_t>(status.st_size);
}

InputFile::~InputFile() { ::close(descriptor_); }

void InputFile::read(std::uint64_t offset, std::span<std::byte> bytes) const {
  readAll(descriptor_, offset, bytes);
}

// The name is always the same, so that the next write clears away what a killed one left.
OutputFile::OutputFile(std::string path)
    : path_(std::move(path)),
      partialPath_(path_ + ".partial"),
      descriptor_(::open(partialPath_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666)) {
  if (descriptor_ < 0) throwSystemError();
  const bool inUse = ::flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  if (inUse || ::ftruncate(descriptor_, 0) != 0) {
    const std::string cause =
        inUse ? "another process is writing it" : std::generic_category().message(errno);
    ::close(descriptor_);
    throw Error(cause);
  }
}

OutputFile::~OutputFile() {
  if (!committed_) ::unlink(partialPath_.c_str());
  ::close(descriptor_);
}

void OutputFile::write(std::uint64_t offset, std::span<const std::byte> bytes) const {
  writeAll(descriptor_, offset, bytes);
}

void OutputFile::commit() {
  if (::fsync(descriptor_) != 0 || std::rename(partialPath_.c_str(), path_.c_str()) != 0)
    throwSystemError();
  committed_ = true;
}

ScratchFile::ScratchFile(const std::string& folder)
    : context_("Cannot keep a temporary file in '" + folder + "'") {
  std::string name = folder + "/.tetrascope-XXXXXX";
  descriptor_ = ::mkostemp(name.data(), O_CLOEXEC);
  if (descriptor_ < 0) withErrorContext(context_, throwSystemError);
  ::unlink(name.c_str());
}

ScratchFile::~ScratchFile() { ::close(descriptor_); }

void ScratchFile::read(std::uint64_t offset, std::span<std::byte> bytes) const {
  withErrorContext(context_, [&] { readAll(descriptor_, offset, bytes); });
}

void ScratchFile::write(std::uint64_t offset, std::span<const std::byte> bytes) const {
  withErrorContext(context_, [&] { writeAll(descriptor_, offset, bytes); });
}

std::vector<long long> fileStamp(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) return {};
  return {static_cast<long long>(status.st_dev), static_cast<long long>(status.st_ino),
          status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
}

}  // namespace tetrascope
