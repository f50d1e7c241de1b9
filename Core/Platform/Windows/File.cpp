#include "Core/Platform/File.h"

#include <algorithm>
#include <cstring>
#include <random>

#include "Core/Base/Error.h"
#include "Core/Platform/Paths.h"
#include "Core/Platform/Windows/System.h"

namespace tetrascope {
namespace {

/// As on other systems, an open file may be read, renamed and replaced.
constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
constexpr std::size_t kMaxTransfer = std::size_t{1} << 30;

[[noreturn]] void throwSystemError() { throw Error(lastFailure()); }

HANDLE openFile(const std::string& path, DWORD access, DWORD sharing, DWORD creation,
                DWORD flags = FILE_ATTRIBUTE_NORMAL) {
  const HANDLE handle =
      CreateFileW(pathOf(path).c_str(), access, sharing, nullptr, creation, flags, nullptr);
  if (handle == INVALID_HANDLE_VALUE && GetLastError() == ERROR_SHARING_VIOLATION)
    throw Error("another process is writing it");
  if (handle == INVALID_HANDLE_VALUE) throwSystemError();
  if (GetFileType(handle) == FILE_TYPE_DISK) return handle;
  CloseHandle(handle);
  throw Error("it is not a regular file");
}

/// Other writers are locked out.
HANDLE openToWrite(const std::string& path, DWORD creation) {
  return openFile(path, GENERIC_WRITE | DELETE, kShareAll & ~FILE_SHARE_WRITE, creation);
}

OVERLAPPED placeOf(std::uint64_t offset) {
  OVERLAPPED place{};
  place.Offset = static_cast<DWORD>(offset);
  place.OffsetHigh = static_cast<DWORD>(offset >> 32);
  return place;
}

void readAll(HANDLE handle, std::uint64_t offset, std::span<std::byte> bytes) {
  for (DWORD count = 0; !bytes.empty(); offset += count, bytes = bytes.subspan(count)) {
    OVERLAPPED place = placeOf(offset);
    if (ReadFile(handle, bytes.data(), static_cast<DWORD>(std::min(bytes.size(), kMaxTransfer)),
                 &count, &place) == 0 &&
        GetLastError() != ERROR_HANDLE_EOF)
      throwSystemError();
    if (count == 0) throw Error("it is truncated");
  }
}

void writeAll(HANDLE handle, std::uint64_t offset, std::span<const std::byte> bytes) {
  for (DWORD count = 0; !bytes.empty(); offset += count, bytes = bytes.subspan(count)) {
    OVERLAPPED place = placeOf(offset);
    if (WriteFile(handle, bytes.data(), static_cast<DWORD>(std::min(bytes.size(), kMaxTransfer)),
                  &count, &place) == 0)
      throwSystemError();
  }
}

/// With POSIX semantics, which Windows 10 has on NTFS, readers of the replaced file can go on.
bool renameOver(HANDLE handle, const std::string& path) {
  constexpr auto kFileRenameInfoEx = static_cast<FILE_INFO_BY_HANDLE_CLASS>(22);
  constexpr DWORD kReplaceWithPosixSemantics = 1 | 2;
  const std::wstring name = std::filesystem::absolute(pathOf(path)).wstring();
  const std::size_t nameBytes = name.size() * sizeof(wchar_t);
  std::vector<FILE_RENAME_INFO> info(2 + nameBytes / sizeof(FILE_RENAME_INFO));
  auto* bytes = reinterpret_cast<std::byte*>(info.data());
  std::memcpy(bytes, &kReplaceWithPosixSemantics, sizeof(DWORD));
  info[0].FileNameLength = static_cast<DWORD>(nameBytes);
  std::memcpy(bytes + offsetof(FILE_RENAME_INFO, FileName), name.data(), nameBytes);
  const auto size = static_cast<DWORD>(info.size() * sizeof(FILE_RENAME_INFO));
  return SetFileInformationByHandle(handle, kFileRenameInfoEx, bytes, size) != 0 ||
         SetFileInformationByHandle(handle, FileRenameInfo, bytes, size) != 0;
}

}  // namespace

InputFile::InputFile(const std::string& path)
    : descriptor_(openFile(path, GENERIC_READ, kShareAll, OPEN_EXISTING)) {}

InputFile::~InputFile() { CloseHandle(descriptor_); }

std::uint64_t InputFile::size() const {
  LARGE_INTEGER size{};
  if (GetFileSizeEx(descriptor_, &size) == 0) throwSystemError();
  return static_cast<std::uint64_t>(size.QuadPart);
}

void InputFile::read(std::uint64_t offset, std::span<std::byte> bytes) const {
  readAll(descriptor_, offset, bytes);
}

// A new file takes its permissions from its folder.
OutputFile::OutputFile(const std::string& path)
    : path_(linkTarget(pathOf(path))), partialPath_(path_ + ".partial") {
  if (std::error_code ignored; std::filesystem::is_directory(pathOf(path_), ignored))
    throw Error("it is not a regular file");
  descriptor_ = openToWrite(partialPath_, CREATE_ALWAYS);
}

OutputFile::OutputFile(const std::string& path, InPlace /*tag*/)
    : path_(path), descriptor_(openToWrite(path, OPEN_EXISTING)), committed_(true) {}

OutputFile::~OutputFile() {
  FILE_DISPOSITION_INFO removal{TRUE};
  if (!committed_)
    SetFileInformationByHandle(descriptor_, FileDispositionInfo, &removal, sizeof(removal));
  CloseHandle(descriptor_);
}

void OutputFile::write(std::uint64_t offset, std::span<const std::byte> bytes) const {
  writeAll(descriptor_, offset, bytes);
}

void OutputFile::truncate(std::uint64_t size) const {
  FILE_END_OF_FILE_INFO end{};
  end.EndOfFile.QuadPart = static_cast<LONGLONG>(size);
  if (SetFileInformationByHandle(descriptor_, FileEndOfFileInfo, &end, sizeof(end)) == 0)
    throwSystemError();
}

void OutputFile::sync() const {
  if (FlushFileBuffers(descriptor_) == 0) throwSystemError();
}

void OutputFile::commit() {
  sync();
  if (!committed_ && !renameOver(descriptor_, path_)) throwSystemError();
  committed_ = true;
}

ScratchFile::ScratchFile(const std::string& folder)
    : context_("Cannot keep a temporary file in '" + folder + "'") {
  std::random_device random;
  const std::string name =
      folder + "/.tetrascope-" + std::to_string(random()) + std::to_string(random());
  descriptor_ = withErrorContext(context_, [&] {
    return openFile(name, GENERIC_READ | GENERIC_WRITE, 0, CREATE_NEW, FILE_FLAG_DELETE_ON_CLOSE);
  });
}

ScratchFile::~ScratchFile() { CloseHandle(descriptor_); }

void ScratchFile::read(std::uint64_t offset, std::span<std::byte> bytes) const {
  withErrorContext(context_, [&] { readAll(descriptor_, offset, bytes); });
}

void ScratchFile::write(std::uint64_t offset, std::span<const std::byte> bytes) const {
  withErrorContext(context_, [&] { writeAll(descriptor_, offset, bytes); });
}

std::vector<long long> fileStamp(const std::string& path) {
  const OwnedHandle file(CreateFileW(pathOf(path).c_str(), 0, kShareAll, nullptr, OPEN_EXISTING,
                                     FILE_ATTRIBUTE_NORMAL, nullptr),
                         CloseHandle);
  BY_HANDLE_FILE_INFORMATION info{};
  if (GetFileInformationByHandle(file.get(), &info) == 0) return {};
  return {info.dwVolumeSerialNumber,
          info.nFileIndexHigh,
          info.nFileIndexLow,
          info.nFileSizeHigh,
          info.nFileSizeLow,
          info.ftLastWriteTime.dwHighDateTime,
          info.ftLastWriteTime.dwLowDateTime};
}

}  // namespace tetrascope
