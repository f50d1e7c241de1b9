#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace tetrascope {

/// The first `limit` bytes of a file. Throws an Error that names the file.
std::string contentsOf(const std::string& path, std::uint64_t limit = UINT64_MAX);

/// The file beside `path` that has its stem and the given extension, in any letter case, if there
/// is one. `extension` is in lower case, without a dot. An exact match of the stem is preferred.
std::optional<std::string> companionOf(const std::string& path, const std::string& extension);

}  // namespace tetrascope
