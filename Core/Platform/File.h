#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace tetrascope {

/// A file that many threads can read. It stays the same file if another is renamed over it.
class InputFile {
 public:
  explicit InputFile(const std::string& path);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  std::uint64_t size() const { return size_; }
  void read(std::uint64_t offset, std::span<std::byte> bytes) const;

 private:
  int descriptor_;
  std::uint64_t size_ = 0;
};

/// A file that replaces `path` all at once on commit, and leaves no trace without one.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::uint64_t offset, std::span<const std::byte> bytes) const;
  void commit();

 private:
  std::string path_;
  std::string partialPath_;
  int descriptor_;
  bool committed_ = false;
};

/// A file without a name, which is gone however the process ends. Its Errors name the folder.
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
  int descriptor_ = -1;
};

/// Numbers that change whenever the file is replaced or written to. Empty if there is no such file.
std::vector<long long> fileStamp(const std::string& path);

}  // namespace tetrascope
