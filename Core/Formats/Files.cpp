#include "Core/Formats/Files.h"

#include <algorithm>
#include <filesystem>
#include <tuple>
#include <vector>

#include "Core/Base/Error.h"
#include "Core/Formats/Scanner.h"
#include "Core/Platform/File.h"

namespace tetrascope {

std::string contentsOf(const std::string& path, std::uint64_t limit) {
  return withErrorContext("Cannot read '" + path + "'", [&] {
    const InputFile file(path);
    std::string bytes(std::min(limit, file.size()), '\0');
    file.read(0, std::as_writable_bytes(std::span(bytes)));
    return bytes;
  });
}

std::optional<std::string> companionOf(const std::string& path, const std::string& extension) {
  namespace fs = std::filesystem;
  const fs::path given = path;
  if (lowerCase(given.extension().string()) == "." + extension) return path;
  const fs::path wanted = fs::path(given).replace_extension(extension);
  std::error_code unreadable;
  if (fs::exists(wanted, unreadable)) return wanted.string();
  const std::string name = lowerCase(wanted.filename().string());
  std::vector<fs::path> found;
  for (const auto& entry :
       fs::directory_iterator(given.has_parent_path() ? given.parent_path() : ".", unreadable)) {
    if (lowerCase(entry.path().filename().string()) == name)
      found.push_back(given.parent_path() / entry.path().filename());
  }
  if (found.empty()) return {};
  return std::ranges::min(
             found, {},
             [&](const fs::path& other) { return std::tuple(other.stem() != given.stem(), other); })
      .string();
}

}  // namespace tetrascope
