#pragma once

#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

/// The directory with only the `chosen` arrays, whose indices must ascend.
PatchDirectory selectArrays(PatchDirectory directory, std::span<const std::size_t> chosen);

/// Likewise for a hierarchy. Its patches are loaded without the other arrays.
std::shared_ptr<const PatchHierarchy> selectArrays(std::shared_ptr<const PatchHierarchy> hierarchy,
                                                   std::vector<std::size_t> chosen);

}  // namespace tetrascope
