#include "Core/Platform/UsableMemory.h"

#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>

namespace tetrascope {
namespace {

/// The least number in the files called `name` of a control group and its ancestors. In a container
/// only the top one may exist, and a group without a limit has the word "max".
std::size_t tightestLimit(const std::filesystem::path& mount, const std::filesystem::path& path,
                          const char* name) {
  std::size_t tightest = SIZE_MAX;
  for (std::filesystem::path group = path.relative_path();; group = group.parent_path()) {
    if (std::size_t limit = 0; std::ifstream(mount / group / name) >> limit)
      tightest = std::min(tightest, limit);
    if (group.empty()) return tightest;
  }
}

}  // namespace

std::size_t usableMemory(const std::filesystem::path& root) {
  std::size_t bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGE_SIZE);
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is "id:controllers:/path". Version 2 of control groups lists no controllers.
  for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                          std::getline(groups, controllers, ':') &&
                                          std::getline(groups, path);) {
    if (controllers.empty()) {
      bytes = std::min(bytes, tightestLimit(root / "sys/fs/cgroup", path, "memory.max"));
    } else if (("," + controllers + ",").find(",memory,") != std::string::npos) {
      bytes = std::min(bytes,
                       tightestLimit(root / "sys/fs/cgroup/memory", path, "memory.limit_in_bytes"));
    }
  }
  return bytes;
}

}  // namespace tetrascope
