#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace tetrascope {

#ifdef _WIN32
using FileDescriptor = void*;
#else
using FileDescriptor = int;
#endif

/// A regular file that many threads can read at once. It stays the same file if another is renamed
/// over it. Failures throw an Error with the system's reason, to which the caller adds the path.
class InputFile {
 public:
  explicit InputFile(const std::string& path);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  /// It is asked anew each time, since the file may grow.
  std::uint64_t size() const;

  /// Fills `bytes` from `offset` on. Throws an Error if the file ends too soon.
  void read(std::uint64_t offset, std::span<std::byte> bytes) const;

 private:
  FileDescriptor descriptor_;
};

/// An atomic write: the bytes go to a temporary file, which `commit` renames over `path`. Without a
/// commit, nothing changes. A symbolic link is followed, and a file that is replaced keeps its
/// permissions. Failures throw an Error with the system's reason.
class OutputFile {
 public:
  /// Throws an Error if another process is writing the same path.
  explicit OutputFile(const std::string& path);

  /// Opens an existing file to change it in place, with nothing atomic about it.
  struct InPlace {};
  OutputFile(const std::string& path, InPlace /*tag*/);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::uint64_t offset, std::span<const std::byte> bytes) const;
  void truncate(std::uint64_t size) const;

  /// Returns once all that has been written is on the disk.
  void sync() const;

  /// Puts the file in place, where later writes then go.
  void commit();

  /// Where the bytes can be read now.
  const std::string& currentPath() const { return committed_ ? path_ : partialPath_; }

 private:
  std::string path_;
  std::string partialPath_;
  std::optional<unsigned> mode_;  ///< The permissions of the file that is replaced, if any.
  FileDescriptor descriptor_{};
  bool committed_ = false;
};

/// An unnamed file in `folder`, which the system removes however the process ends. Threads may read
/// and write different parts at once. Its Errors name the folder.
class ScratchFile {
 public:
  explicit ScratchFile(const std::string& folder);
  ~ScratchFile();
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;

  void read(std::uint64_t offset, std::span<std::byte> bytes) const;
  void write(std::uint64_t offset, std::span<const std::byte> bytes) const;

 private:
  std::string context_;
  FileDescriptor descriptor_{};
};

/// Numbers that change whenever the file is replaced or written to. Empty if there is no such file.
std::vector<long long> fileStamp(const std::string& path);

}  // namespace tetrascope
