#include "Core/Platform/File.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <tuple>
#include <utility>

#include "Core/Base/Error.h"
#include "Core/Platform/Paths.h"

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

/// Returns whether all that was written is on the disk. On macOS, fsync leaves it in the drive's
/// cache.
bool flush(int descriptor) {
#ifdef F_FULLFSYNC
  if (::fcntl(descriptor, F_FULLFSYNC) == 0) return true;
#endif
  return ::fsync(descriptor) == 0;
}

/// Opens a file for writing, locks it, and empties it. Throws an Error if another process holds it.
int openLocked(const std::string& path, mode_t mode) {
  while (true) {
    const int descriptor = ::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW, mode);
    if (descriptor < 0) throwSystemError();
    const auto fail = [descriptor](const std::string& cause) {
      ::close(descriptor);
      throw Error(cause);
    };
    if (::flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      fail("another process is writing it");
    // Between the open and the lock, the last holder may have renamed this very file into place.
    struct stat opened {};
    struct stat named {};
    if (::fstat(descriptor, &opened) != 0) fail(std::generic_category().message(errno));
    if (::lstat(path.c_str(), &named) == 0 && named.st_dev == opened.st_dev &&
        named.st_ino == opened.st_ino) {
      if (::ftruncate(descriptor, 0) != 0) fail(std::generic_category().message(errno));
      return descriptor;
    }
    ::close(descriptor);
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
}

std::uint64_t InputFile::size() const {
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0) throwSystemError();
  return static_cast<std::uint64_t>(status.st_size);
}

InputFile::~InputFile() { ::close(descriptor_); }

void InputFile::read(std::uint64_t offset, std::span<std::byte> bytes) const {
  readAll(descriptor_, offset, bytes);
}

// The partial file's name is always the same, so that the next write clears away what a killed one
// left.
OutputFile::OutputFile(const std::string& path)
    : path_(linkTarget(pathOf(path))), partialPath_(path_ + ".partial") {
  struct stat replaced {};
  if (::stat(path_.c_str(), &replaced) == 0) {
    if (!S_ISREG(replaced.st_mode)) throw Error("it is not a regular file");
    mode_ = replaced.st_mode & 0777;
  }
  descriptor_ = openLocked(partialPath_, mode_ ? 0600 : 0666);
  // Without the right to keep the owner, the group alone may still be kept.
  if (mode_ && ::fchown(descriptor_, replaced.st_uid, replaced.st_gid) != 0)
    std::ignore = ::fchown(descriptor_, static_cast<uid_t>(-1), replaced.st_gid);
  if (mode_) ::fchmod(descriptor_, 0600);
}

OutputFile::OutputFile(const std::string& path, InPlace /*tag*/)
    : path_(path),
      descriptor_(::open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NONBLOCK)),
      committed_(true) {
  if (descriptor_ < 0) throwSystemError();
  if (::flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    ::close(descriptor_);
    throw Error("another process is writing it");
  }
}

OutputFile::~OutputFile() {
  if (!committed_) ::unlink(partialPath_.c_str());
  ::close(descriptor_);
}

void OutputFile::write(std::uint64_t offset, std::span<const std::byte> bytes) const {
  writeAll(descriptor_, offset, bytes);
}

void OutputFile::truncate(std::uint64_t size) const {
  if (::ftruncate(descriptor_, static_cast<off_t>(size)) != 0) throwSystemError();
}

void OutputFile::sync() const {
  if (!flush(descriptor_)) throwSystemError();
}

void OutputFile::commit() {
  if (committed_) return sync();
  // Some file systems have no modes, which is no reason to lose the file.
  if (mode_) ::fchmod(descriptor_, *mode_);
  if (!flush(descriptor_) || std::rename(partialPath_.c_str(), path_.c_str()) != 0)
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
#ifdef __APPLE__
  const timespec& changed = status.st_ctimespec;
#else
  const timespec& changed = status.st_ctim;
#endif
  return {static_cast<long long>(status.st_dev), static_cast<long long>(status.st_ino),
          status.st_size, changed.tv_sec, changed.tv_nsec};
}

}  // namespace tetrascope
