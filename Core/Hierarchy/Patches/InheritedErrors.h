#pragma once

#include "Core/Hierarchy/Patches/PatchHierarchy.h"

namespace tetrascope {

/// Converts a patch's errors, measured against the `finer` patches that cover it, into errors
/// against the original. This is for builds in which the original is no longer in memory. Bounds
/// add up, by the triangle inequality. The sampled errors and histograms become estimates, which
/// take the two errors to be independent.
void inheritErrors(PatchInfo& patch, std::span<const PatchInfo* const> finer);

}  // namespace tetrascope
