#pragma once

#include <filesystem>
#include <string>

// Paths are strings in UTF-8. On Windows, std::filesystem would take them in another encoding.
namespace tetrascope {

inline std::filesystem::path pathOf(const std::string& text) {
  return std::u8string(text.begin(), text.end());
}

inline std::string textOf(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

/// Follows symbolic links to their end, which need not exist. Throws an Error if they have none.
std::string linkTarget(std::filesystem::path path);

}  // namespace tetrascope
