#pragma once

#include <functional>

#include "Core/Mesh/Array.h"
#include "Core/Partition/Communicator.h"

// What an array's name tells of its meaning.
namespace tetrascope {

/// Whether an array holds ids or categories, by its name and type. Scans store measurements as
/// integers too, so the type alone cannot tell.
bool isNamedLikeLabel(const ArrayInfo& info);

/// The name of a cell array that names materials or regions, or an empty one. Its name must have a
/// word such as "material" or "zone", its values must be text or whole numbers, and there must be
/// several of them, with many cells for each.
///
/// `names` are the cell arrays of this rank's volume blocks, which have so many `cells`. `read`
/// gives one of them for each block that has it. This is a collective call.
std::string detectRegionArray(std::span<const std::string> names, std::size_t cells,
                              const std::function<std::vector<Array>(const std::string&)>& read,
                              const Communicator& comm);

}  // namespace tetrascope
