#pragma once

#include <memory>
#include <string>

#include "Core/Hierarchy/Hierarchy.h"

namespace tetrascope {

inline constexpr std::uint32_t kTetlodVersion = 1;

/// Replaces the file only once all of the new one is on disk. Throws an Error that names the file.
void writeTetlod(const std::string& path, const Hierarchy& hierarchy,
                 const Progress& progress = {});

/// Reads the directory. Patches are read, and their checksums tested, when they are asked for.
/// Both throw an Error that names the file and what is wrong with it.
std::shared_ptr<const Hierarchy> openTetlod(const std::string& path);

}  // namespace tetrascope
