#pragma once

#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

/// Turns a patch's errors against some finer patches, which cover it, into errors against the
/// original. Bounds add up; the sampled errors become estimates, as if the two were independent.
void inheritErrors(PatchInfo& patch, std::span<const PatchInfo* const> finer);

}  // namespace tetrascope
