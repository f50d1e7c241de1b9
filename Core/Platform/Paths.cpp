#include "Core/Platform/Paths.h"

#include "Core/Base/Error.h"

namespace tetrascope {

std::string linkTarget(std::filesystem::path path) {
  constexpr int kMaxLinks = 40;  // Linux follows no more.
  std::error_code notALink;
  for (int links = 0; links < kMaxLinks; ++links) {
    const std::filesystem::path target = std::filesystem::read_symlink(path, notALink);
    if (notALink) return textOf(path);
    path = path.parent_path() / target;
  }
  throw Error(std::make_error_code(std::errc::too_many_symbolic_link_levels).message());
}

}  // namespace tetrascope
