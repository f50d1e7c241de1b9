#pragma once

#include <cstddef>
#include <filesystem>

namespace tetrascope {

/// The bytes of memory that this process may use: the machine's, or less if a control group or a
/// job object limits them, as under SLURM and Docker. On Linux, /proc and /sys are looked for in
/// `root`.
std::size_t usableMemory(const std::filesystem::path& root = "/");

}  // namespace tetrascope
